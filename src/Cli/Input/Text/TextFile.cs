using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace RangeF.Cli.Input;

/// <summary>The one place where bytes become text. The text has no byte-order mark, and its lines end in \n.</summary>
internal static class TextFile
{
    public const int LongestLine = 1_000_000;

    // The bytes, the text, its cells and their places are all held at once.
    private const int MemoryPerByte = 12;

    // A string holds about 2³⁰ characters.
    private const int LargestFile = 1_000_000_000;

    private const int ChunkBytes = 1 << 16;

    private static readonly Encoding Legacy = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    // UTF-32 goes first, as its mark begins with that of UTF-16.
    private static readonly Encoding[] Marked = [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.Unicode, Encoding.BigEndianUnicode];

    public static string Read(Source source)
    {
        ArraySegment<byte> bytes = ReadBytes(source);
        string text = Decode(source, bytes).Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        // Files that were joined end to end have a mark at each seam, and DOS ends a file with Ctrl-Z.
        text = text.Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\u001A');
        return text.AsSpan().IsWhiteSpace() ? throw source.Error("the file is empty.") : text;
    }

    public static InputException LineTooLong(Source source, int line) =>
        source.Error(line, $"the line is longer than the limit of {LongestLine:N0} bytes. Put each row on a line of its own.");

    private static ArraySegment<byte> ReadBytes(Source source)
    {
        if (Directory.Exists(source.Path))
            throw source.Error("this is a folder. Name a file in it.");

        try
        {
            using Stream? file = source.Path == Source.StandardInput
                ? null
                : new FileStream(source.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            if (file is { CanSeek: true })
                RequireRoom(source, file.Length);
            ArraySegment<byte> bytes = Drain(source, file ?? source.Settings.StandardInput);
            if (bytes is not [0x1F, 0x8B, ..])
                return bytes;

            using var unzipped = new GZipStream(new MemoryStream(bytes.Array!, 0, bytes.Count), CompressionMode.Decompress);
            return Drain(source, unzipped);
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw source.Error("there is no such file.");
        }
        catch (InvalidDataException)
        {
            throw source.Error("the gzip data is damaged or cut short.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw source.Error($"the file cannot be read. {failure.Message}");
        }
    }

    /// <summary>Checks the limits as it goes, so that an endless stream is refused early.</summary>
    private static ArraySegment<byte> Drain(Source source, Stream stream)
    {
        var bytes = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        long lineBytes = 0;
        for (int count; (count = stream.Read(chunk)) > 0;)
        {
            RequireRoom(source, bytes.Length + count);
            ReadOnlySpan<byte> read = chunk.AsSpan(0, count);
            int firstEnd = read.IndexOfAny("\r\n"u8);
            ReadOnlySpan<byte> before = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
            if (lineBytes + (firstEnd < 0 ? count : firstEnd) > LongestLine && !MayBeOneLine(before))
                throw LineTooLong(source, Math.Max(before.Count((byte)'\n'), before.Count((byte)'\r')) + 1);

            lineBytes = firstEnd < 0 ? lineBytes + count : count - 1 - read.LastIndexOfAny("\r\n"u8);
            bytes.Write(read);
        }

        return new(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    /// <summary>JSON and gzip have no need of line ends.</summary>
    private static bool MayBeOneLine(ReadOnlySpan<byte> bytes) =>
        bytes[..ChunkBytes].TrimStart((ReadOnlySpan<byte>)[0xEF, 0xBB, 0xBF, 0xFF, 0xFE, 0, 9, 10, 13, 32])
            is [(byte)'[' or (byte)'{', ..] or [0x1F, 0x8B, ..];

    private static void RequireRoom(Source source, long bytes)
    {
        if (bytes > LargestFile)
            throw source.Error($"the file is larger than the limit of {LargestFile:N0} bytes. Keep only the columns that you need.");
        if (bytes * MemoryPerByte > source.Settings.MaxMemoryBytes)
        {
            throw source.Error(
                $"reading it needs at least {Words.Bytes(bytes * MemoryPerByte)}, "
                + $"but the limit is {Words.Bytes(source.Settings.MaxMemoryBytes)}. Raise --max-memory.");
        }
    }

    private static string Decode(Source source, ReadOnlySpan<byte> bytes)
    {
        foreach (Encoding marked in Marked)
        {
            if (bytes.StartsWith(marked.Preamble))
                return marked.GetString(bytes);
        }

        if (source.Settings.Encoding is { } chosen && !bytes.StartsWith(Encoding.UTF8.Preamble))
            return chosen.GetString(bytes);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw source.Error("this is a workbook or an archive, not text. Save the sheet as CSV, or unpack the archive.");

        // Digits and separators in UTF-16 have a zero in every other byte.
        ReadOnlySpan<byte> start = bytes[..Math.Min(bytes.Length, ChunkBytes)];
        if (start.Count((byte)0) > start.Length / 4 && start.IndexOf([(byte)0, (byte)0, (byte)0]) < 0)
            return (start.IndexOf((byte)0) % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode).GetString(bytes);
        if (start.IndexOfAnyInRange((byte)1, (byte)8) >= 0 && start.Contains((byte)0))
            throw source.Error("this is not a text file. Give a CSV, text or JSON file.");
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);

        source.Notice(
            "it is not UTF-8, so it was read as Windows-1252. If names or labels look wrong, give --encoding, such as --encoding windows-1251.");
        var text = new StringBuilder(bytes.Length);
        foreach (Range line in bytes.Split((byte)'\n'))
            text.Append((Utf8.IsValid(bytes[line]) ? Encoding.UTF8 : Legacy).GetString(bytes[line])).Append('\n');
        return text.ToString();
    }
}
