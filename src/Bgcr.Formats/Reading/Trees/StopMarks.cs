namespace Bgcr.Formats.Reading.Trees;

/// <summary>The ASCII characters that end a word. SearchValues would have to be compiled at run time, and gains nothing on words this short.</summary>
internal sealed class StopMarks
{
    private readonly bool[] isMark = new bool[128];

    public StopMarks(string marks)
    {
        foreach (char mark in marks)
        {
            isMark[mark] = true;
        }
    }

    public bool Contains(char letter) => letter < isMark.Length && isMark[letter];
}
