using System.Threading.Channels;
using Xunit.Abstractions;

namespace RangeF.Runner;

/// <summary>What xUnit needs of a runner: default options, and a place for its messages.</summary>
internal sealed class Host : Xunit.LongLivedMarshalByRefObject,
    IMessageSink, ITestFrameworkDiscoveryOptions, ITestFrameworkExecutionOptions
{
    private readonly Channel<IMessageSinkMessage> _messages = Channel.CreateUnbounded<IMessageSinkMessage>();

    public bool OnMessage(IMessageSinkMessage message) => _messages.Writer.TryWrite(message);

    public IEnumerable<IMessageSinkMessage> Until<TLast>() =>
        _messages.Reader.ReadAllAsync().ToBlockingEnumerable().TakeWhile(message => message is not TLast);

    public TValue GetValue<TValue>(string name) => default!;

    public void SetValue<TValue>(string name, TValue value) => throw new NotSupportedException();
}
