using System.CommandLine;
using Bgcr.LocalHost.Hosting;
using Bgcr.LocalHost.Stack;

Option<int> port = new("--port") { Description = "The HTTP port on 127.0.0.1; by default a free one." };
Option<DirectoryInfo> data = new("--data") { Description = "Keeps the storage and the key in this folder; by default it is in memory." };
Argument<DirectoryInfo> app = new("app") { Description = "The folder of the published Functions app." };

Command host = new("host", "Runs one instance of a published app, with settings from the environment, until its input closes.") { app, port };
host.SetAction((parsed, stop) => FunctionsHost.RunAsync(parsed.GetRequiredValue(app).FullName, parsed.GetValue(port), stop));

Command stack = new("stack", "Runs Azurite, one host and a stand-in for Event Grid until Ctrl-C.") { port, data };
stack.SetAction((parsed, stop) => InteractiveStack.RunAsync(parsed.GetValue(port), parsed.GetValue(data)?.FullName, stop));

RootCommand root = new("A local host for the Functions app.") { host, stack };
return await root.Parse(args).InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
