using RuleDpll.Coursework.Courses;
using RuleDpll.Coursework.Handouts;
using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Coursework.Classes;

/// <summary>A set of tasks, read back from the folder that it was written to.</summary>
internal sealed record SetFolder(ImmutableDictionary<string, Formula> Tasks, Roster Roster, Course Course)
{
    /// <exception cref="InputException">The folder holds no set, or a damaged one.</exception>
    public static SetFolder Read(string folder, CancellationToken cancellation)
    {
        string[] names =
        [
            .. Directory
                .EnumerateFiles(folder, "*.cnf")
                .Select(Path.GetFileName)
                .OfType<string>()
                .Where(TaskSet.Owns)
                .Select(name => name[..^4])
                .Order(NaturalOrder.Instance),
        ];
        if (names is [])
        {
            throw new InputException(
                Diagnostic.About(
                    folder,
                    "this folder holds no set of tasks such as 01.cnf; give the formula or the set first, and then the answers"
                )
            );
        }

        TextFile? Find(string name) => File.Exists(Path.Join(folder, name)) ? TextFile.Open(Path.Join(folder, name), cancellation) : null;
        return new(
            names.ToImmutableDictionary(
                name => name,
                name => FormulaReader.ReadFile(Path.Join(folder, name + ".cnf"), cancellation: cancellation).GetValueOrThrow()
            ),
            Find(Roster.FileName) is { } roster ? Roster.Read(roster, names) : new([.. names.Select(name => new Seat(name, null))]),
            Find(TaskSet.CourseFile) is { } course ? CourseReader.Read(course) : Course.Default
        );
    }
}
