using System.Runtime.CompilerServices;

namespace Bgcr.Core.Fitting.Vectors;

/// <summary>A product in each lane that cannot overflow, for up to 1,000 positive normal factors.</summary>
internal struct LogProduct<T>
    where T : struct, ILanes<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LogProduct() => Mantissas = 1.0;

    public T Mantissas { get; private set; }

    public T Exponents { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(T factor)
    {
        Mantissas *= Elementary<T>.Mantissa(factor);
        Exponents += Elementary<T>.Exponent(factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(T factor, int times)
    {
        T mantissa = Elementary<T>.Mantissa(factor);
        for (int i = 0; i < times; i++)
        {
            Mantissas *= mantissa;
        }

        Exponents = T.MultiplyAdd(Elementary<T>.Exponent(factor), times, Exponents);
    }
}
