using System.Globalization;
using System.Numerics;
using Bgcr.Formats.Reading.Files;
using PureHDF;
using PureHDF.Selections;

namespace Bgcr.Formats.Reading.Biom;

/// <summary>Reads HDF5 arrays as the type that they are stored in. Asked for any other, PureHDF returns nonsense without an error.</summary>
internal sealed class Hdf5Arrays(int fileSize, InputFile file)
{
    /// <summary>Deflate's best ratio.</summary>
    private const double BestCompression = 1032;

    /// <summary>Only an array that was left room to grow has chunks larger than itself, and then of modest size.</summary>
    private const int LargestSpareChunk = 1 << 20;

    public static bool IsReadable(IH5Dataset dataset) => dataset.Type.Class
        is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint or H5DataTypeClass.Enumerated
        or H5DataTypeClass.String or H5DataTypeClass.VariableLength;

    /// <summary>A run of the numbers of a one-dimensional array whose size <see cref="CountOf"/> has checked.</summary>
    public static double[] Numbers(IH5Dataset dataset, int start, int count)
    {
        double[] As<T>()
            where T : struct, INumber<T>
        {
            T[] stored = dataset.Read<T[]>(new HyperslabSelection((ulong)start, (ulong)count), memoryDims: [(ulong)count]);
            return stored as double[] ?? Array.ConvertAll(stored, double.CreateTruncating);
        }

        IH5DataType type = dataset.Type.Class == H5DataTypeClass.Enumerated ? dataset.Type.Enumeration.BaseType : dataset.Type;
        return (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => As<double>(),
            (H5DataTypeClass.FloatingPoint, 4) => As<float>(),
            (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? As<long>() : As<ulong>(),
            (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? As<int>() : As<uint>(),
            (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? As<short>() : As<ushort>(),
            (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? As<sbyte>() : As<byte>(),
            _ => throw new InvalidDataException($"{dataset.Name} does not hold numbers."),
        };
    }

    /// <summary>The number of elements, once it is clear that the file can hold them.</summary>
    public int CountOf(IH5Dataset dataset)
    {
        double count = dataset.Space.Type == H5DataspaceType.Null ? 0 : Product(dataset.Space.Dimensions);
        double chunk = dataset.Layout.Class == H5DataLayoutClass.Chunked ? Product(dataset.Layout.Chunks) : 0;
        double bytes = Math.Max(count, chunk) * Math.Max(dataset.Type.Size, 1);
        if (bytes > BestCompression * fileSize || chunk > Math.Max(count, LargestSpareChunk) || dataset.Layout.Class == H5DataLayoutClass.VirtualStorage)
        {
            throw new InvalidDataException($"{dataset.Name} claims data that the file cannot hold.");
        }

        file.CheckLimit((long)bytes, InputLimits.HeldBytes, "bytes in one array");
        return (int)count;
    }

    /// <summary>Every element as text, row after row.</summary>
    public string[] Texts(IH5Dataset dataset)
    {
        // An empty array is stored as numbers, whatever it would have held.
        int count = CountOf(dataset);
        return count == 0 ? []
            : dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength
                ? Array.ConvertAll(dataset.Read<string?[]>(), text => CleanText.Of(text))
                : dataset.Space.Rank == 1 ? Array.ConvertAll(Numbers(dataset, 0, count), number => number.ToString(CultureInfo.InvariantCulture)) : [];
    }

    private static double Product(ulong[] sizes) => sizes.Aggregate(1.0, (product, size) => product * size);
}
