metadata description = 'The Bgcr service on Flex Consumption. Its code and events.bicep follow; infra/deploy does all three in order.'

@description('A region that has the Flex Consumption plan.')
param location string = resourceGroup().location

@description('The function app\'s name, which is part of its address and must be unique across Azure.')
@minLength(2)
@maxLength(43)
param appName string = 'bgcr-${uniqueString(resourceGroup().id)}'

@description('2048 MB comes with one core and 4096 MB with two.')
@allowed([2048, 4096])
param instanceMemoryMB int = 2048

@description('The most instances that fit nodes at once. A region\'s default quota is 250 cores.')
@minValue(1)
@maxValue(1000)
param maximumInstanceCount int = 100

@description('The groups of functions that each keep one instance ready, which is billed while idle. By default all start cold.')
param alwaysReady ('http' | 'durable' | 'blob')[] = []

@description('The object id of a user or group that may upload inputs and read results as blobs; nobody when empty.')
param submitterId string = ''

@description('Further app settings, such as the Bgcr__ ones. Every deployment replaces all settings, so changes belong here.')
param settings { *: string } = {}

var suffix = uniqueString(resourceGroup().id)
var monitoringMetricsPublisher = '3913510d-42f4-4e42-8a64-420c390055eb'

// User-assigned, so that it has its roles before the app first starts.
resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: 'bgcr-identity'
  location: location
}

module storage 'storage.bicep' = {
  name: 'bgcr-storage'
  params: {
    name: 'bgcr${suffix}'
    location: location
    appPrincipalId: identity.properties.principalId
    submitterId: submitterId
  }
}

resource logs 'Microsoft.OperationalInsights/workspaces@2025-02-01' = {
  name: 'bgcr-logs-${suffix}'
  location: location
  properties: {
    sku: { name: 'PerGB2018' }
    retentionInDays: 30
  }
}

resource insights 'Microsoft.Insights/components@2020-02-02' = {
  name: 'bgcr-insights'
  location: location
  kind: 'web'
  properties: {
    Application_Type: 'web'
    WorkspaceResourceId: logs.id
    DisableLocalAuth: true
  }
}

resource telemetryRole 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  name: guid(insights.id, identity.id, monitoringMetricsPublisher)
  scope: insights
  properties: {
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', monitoringMetricsPublisher)
    principalId: identity.properties.principalId
    principalType: 'ServicePrincipal'
  }
}

resource plan 'Microsoft.Web/serverfarms@2024-11-01' = {
  name: 'bgcr-plan'
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

var appSettings = {
  AzureWebJobsStorage__blobServiceUri: storage.outputs.blobUri
  AzureWebJobsStorage__queueServiceUri: storage.outputs.queueUri
  AzureWebJobsStorage__tableServiceUri: storage.outputs.tableUri
  AzureWebJobsStorage__credential: 'managedidentity'
  AzureWebJobsStorage__clientId: identity.properties.clientId
  AzureWebJobsDisableHomepage: 'true'
  // An activity keeps one core busy.
  AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions: string(instanceMemoryMB / 2048)
  APPLICATIONINSIGHTS_CONNECTION_STRING: insights.properties.ConnectionString
  APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'Authorization=AAD;ClientId=${identity.properties.clientId}'
}

resource app 'Microsoft.Web/sites@2024-11-01' = {
  name: appName
  location: location
  kind: 'functionapp,linux'
  identity: {
    type: 'UserAssigned'
    userAssignedIdentities: { '${identity.id}': {} }
  }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    siteConfig: {
      minTlsVersion: '1.2'
      appSettings: map(items(union(appSettings, settings)), setting => { name: setting.key, value: setting.value })
    }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      scaleAndConcurrency: {
        instanceMemoryMB: instanceMemoryMB
        maximumInstanceCount: maximumInstanceCount
        alwaysReady: map(alwaysReady, group => { name: group, instanceCount: 1 })
      }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: storage.outputs.packagesUri
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
    }
  }
}

output appName string = app.name
output storageName string = storage.outputs.name
output url string = 'https://${app.properties.defaultHostName}'
