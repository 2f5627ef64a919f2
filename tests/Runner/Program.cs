// Runs the kernels' tests in this process, for a machine that has no SDK, such as an emulator. An argument keeps only
// the tests whose names contain it. Without one, the large tests are left out.
using System.Reflection;
using RangeF.Runner;
using Xunit.Abstractions;
using Xunit.Sdk;

Assembly tests = Assembly.Load("RangeF.Runtime.Tests");
var host = new Host();
using var framework = new XunitTestFramework(new NullMessageSink());

framework.GetDiscoverer(Reflector.Wrap(tests)).Find(includeSourceInformation: false, host, host);
IEnumerable<ITestCase> chosen = host.Until<IDiscoveryCompleteMessage>()
    .OfType<ITestCaseDiscoveryMessage>()
    .Select(found => found.TestCase)
    .Where(test => test.Traits.GetValueOrDefault("Category", []).Contains("Kernel"))
    .Where(test => args is [] ? !test.Traits.ContainsKey("Size") : args.All(test.DisplayName.Contains));

int passed = 0;
int failed = 0;
framework.GetExecutor(tests.GetName()).RunTests([.. chosen], host, host);
foreach (IMessageSinkMessage message in host.Until<ITestAssemblyFinished>())
{
    if (message is ITestPassed success)
    {
        passed++;
        Console.WriteLine($"{success.ExecutionTime,6:F1} s  {success.Test.DisplayName}");
    }
    else if (message is IFailureInformation failure)
    {
        failed++;
        Console.WriteLine($"FAILED {(message as ITestMessage)?.Test.DisplayName}");
        Console.WriteLine(string.Join('\n', [.. failure.Messages, .. failure.StackTraces]));
    }
}

Console.WriteLine($"{passed} passed, {failed} failed");
return passed > 0 && failed == 0 ? 0 : 1;
