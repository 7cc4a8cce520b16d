using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bgcr.Core.Work;

/// <summary>
/// Views a cell's numbers as structs of doubles, so that each has a name. Hosts store cells, so the order of a struct's fields is part
/// of the stored format.
/// </summary>
internal static class Cells
{
    public static int WidthOf<T>()
        where T : unmanaged => Unsafe.SizeOf<T>() / sizeof(double);

    public static ReadOnlySpan<T> Read<T>(ReadOnlySpan<double> numbers)
        where T : unmanaged => MemoryMarshal.Cast<double, T>(numbers);

    public static Span<T> Write<T>(Span<double> numbers)
        where T : unmanaged => MemoryMarshal.Cast<double, T>(numbers);
}

/// <summary>A truth in a cell: 1 or 0.</summary>
internal readonly record struct CellFlag(double Number)
{
    public static implicit operator CellFlag(bool truth) => new(truth ? 1 : 0);

    public static implicit operator bool(CellFlag flag) => flag.Number == 1;
}
