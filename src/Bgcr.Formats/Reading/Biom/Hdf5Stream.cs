using System.Runtime.CompilerServices;
using Bgcr.Formats.Reading.Files;

namespace Bgcr.Formats.Reading.Biom;

/// <summary>
/// An HDF5 file in memory. A damaged one can point back into itself or past its end, and PureHDF would follow it for ever or
/// until the stack overflows, so every read checks that the work is still in proportion to the file.
/// </summary>
internal sealed class Hdf5Stream(ArraySegment<byte> bytes, InputFile file) : ForwardStream
{
    /// <summary>Sound files are read less than five times over.</summary>
    private const int MostPasses = 100;
    private const int SignatureSize = 4;
    private readonly bool canCheckSizes = Hdf5Blocks.HasUsualFields(bytes);
    private long budget = (long)MostPasses * bytes.Count;

    public override bool CanSeek => true;

    public override long Length => bytes.Count;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        file.Cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        budget -= buffer.Length + 1;
        if (budget < 0 || Position < 0 || Position > Length - buffer.Length)
        {
            throw new InvalidDataException("The file points outside itself or in a circle.");
        }

        if (buffer.Length == SignatureSize && canCheckSizes && !Hdf5Blocks.SizesFit(bytes.AsSpan((int)Position), bytes.Count))
        {
            throw new InvalidDataException("A block is larger than the file.");
        }

        bytes.AsSpan((int)Position, buffer.Length).CopyTo(buffer);
        Position += buffer.Length;
        return buffer.Length;
    }

    public override long Seek(long offset, SeekOrigin origin) => Position = offset + origin switch
    {
        SeekOrigin.Begin => 0,
        SeekOrigin.Current => Position,
        _ => Length,
    };
}
