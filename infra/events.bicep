metadata description = 'Sends the inbox\'s new specs and zips to the app. It needs the blobs_extension key, which exists only once the code runs.'

param appName string
param storageName string

@description('The region of the storage account.')
param location string = resourceGroup().location

@description('The name of the account\'s system topic, if it has one. It can have only one, and Defender for Storage makes its own.')
param existingTopic string = ''

var ownTopic = 'bgcr-storage-events'
var trigger = 'Host.Functions.InboxUploaded'

resource app 'Microsoft.Web/sites@2024-11-01' existing = {
  name: appName
}

resource account 'Microsoft.Storage/storageAccounts@2025-01-01' existing = {
  name: storageName
}

resource topic 'Microsoft.EventGrid/systemTopics@2025-02-15' = if (empty(existingTopic)) {
  name: ownTopic
  location: location
  properties: {
    source: account.id
    topicType: 'Microsoft.Storage.StorageAccounts'
  }
}

resource uploads 'Microsoft.EventGrid/systemTopics/eventSubscriptions@2025-02-15' = {
  name: '${empty(existingTopic) ? ownTopic : existingTopic}/inbox-uploads'
  dependsOn: [topic]
  properties: {
    eventDeliverySchema: 'EventGridSchema'
    destination: {
      endpointType: 'WebHook'
      properties: {
        endpointUrl: 'https://${app.properties.defaultHostName}/runtime/webhooks/blobs?functionName=${trigger}&code=${uriComponent(listKeys('${app.id}/host/default', '2024-11-01').systemKeys.blobs_extension)}'
      }
    }
    filter: {
      includedEventTypes: ['Microsoft.Storage.BlobCreated']
      subjectBeginsWith: '/blobServices/default/containers/inbox/blobs/'
      advancedFilters: [
        { key: 'subject', operatorType: 'StringEndsWith', values: ['.bgcr.json', '.zip'] }
      ]
    }
  }
}
