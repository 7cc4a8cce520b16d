using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>One double, for hardware without vectors.</summary>
internal readonly struct Lanes64(double lanes) : ILanes<Lanes64>
{
    private readonly double lanes = lanes;

    public static int Count => 1;

    private long Bits => BitConverter.DoubleToInt64Bits(lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Lanes64(double value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator +(Lanes64 left, Lanes64 right) => new(left.lanes + right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator -(Lanes64 left, Lanes64 right) => new(left.lanes - right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator *(Lanes64 left, Lanes64 right) => new(left.lanes * right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator /(Lanes64 left, Lanes64 right) => new(left.lanes / right.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator &(Lanes64 left, Lanes64 right) => FromBits(left.Bits & right.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator |(Lanes64 left, Lanes64 right) => FromBits(left.Bits | right.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator <<(Lanes64 value, int bits) => FromBits(value.Bits << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 operator >>>(Lanes64 value, int bits) => FromBits(value.Bits >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 MultiplyAdd(Lanes64 left, Lanes64 right, Lanes64 addend) => new((left.lanes * right.lanes) + addend.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 ScaleAdd(Lanes64 left, ref readonly double right, Lanes64 addend) => new((left.lanes * right) + addend.lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 Min(Lanes64 left, Lanes64 right) => left.lanes < right.lanes ? left : right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 Max(Lanes64 left, Lanes64 right) => left.lanes > right.lanes ? left : right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 Sqrt(Lanes64 value) => new(Math.Sqrt(value.lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes64 SubtractBits(Lanes64 left, Lanes64 right) => FromBits(left.Bits - right.Bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes64 value) => value.lanes;

    private static Lanes64 FromBits(long bits) => new(BitConverter.Int64BitsToDouble(bits));
}
