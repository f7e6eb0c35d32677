using RuleDpll.Cli.Commands;
using RuleDpll.Coursework.Classes;
using RuleDpll.Text;

namespace RuleDpll.Tests.Coursework;

public class ClassListTests
{
    private const string Classroom = """
        "identifier","github_username","github_id","name"
        "Ann Lee","annl-dev","7100001",""
        "Bo Müller","bomu","7100002","Bo"
        "Cy Ng","","",""
        "Di Roy","droy","7100004","Di Roy"
        """;

    [Theory]
    [InlineData(Classroom, "Ann Lee/annl-dev/7100001|Bo Müller/bomu/7100002|Cy Ng|Di Roy/droy/7100004", "")]
    [InlineData("identifier,github_username,github_id,name\ns1001,al,71,Ann\ns1002,,,\n", "s1001/s1001/al/71|s1002/s1002", "")]
    [InlineData("Name,ID,Email\nAnn,,a@x.org\nBo,1002,b@x.org\n", "Ann//a@x.org|Bo/1002/b@x.org", "")]
    [InlineData("Ann Lee,,a@x.org\nBo Ng,1002,b@x.org\n", "Ann Lee//a@x.org|Bo Ng/1002/b@x.org", "")]
    [InlineData(",Lee,Ann\n1002,Ng,Bo\n1003,Roy,Di\n", "Lee Ann|Ng Bo/1002|Roy Di/1003", "")]
    [InlineData("Name;ID;Punkte\nAnn;1001;3\nGesamt:;;3\n", "Ann/1001", "3: this row is taken as totals, and skipped")]
    [InlineData("Ann\nBo\nTotal: 2 students\n", "Ann|Bo", "3: this row is taken as totals, and skipped")]
    [InlineData("Name,ID\nAnn,1001\nSum,1002\n", "Ann/1001|Sum/1002", "3: 'Sum' is taken as a name; if this row holds totals, delete it")]
    [InlineData("Surname,First name\nSum,Wai\nLee,Ann\n", "Wai Sum|Ann Lee", "")]
    [InlineData("Name,Group\nAnn,A\n,B\n", "Ann", "3: this row has neither a name nor an id, and gets no task")]
    [InlineData("Name,Role\nAnn,TA\nBo,x\n", "Ann|Bo", "1: the column 'Role' is not used; every row gets a task, whether 'TA', 'x'")]
    public void Nobody_is_lost_or_made_up_in_silence(string text, string students, string warning)
    {
        List<string> warnings = [];
        IEnumerable<Student> read = ClassList.Read(TextFile.Of(text, "f"), each => warnings.Add($"{each.Line}: {each.Message}"));
        Assert.Equal(students, string.Join('|', read.Select(student => string.Join('/', student.Ids.Prepend(student.Name)))));
        Assert.Equal(warning, string.Concat(warnings));
    }

    [Fact]
    public void An_empty_id_keeps_its_column_in_the_set_and_in_the_marks()
    {
        using Sandbox box = new(),
            answers = new();
        string list = box.Write("class.csv", "Name,ID,Email\nAnn,,ann@x.org\nBo,1002,bo@x.org\n");
        Assert.Equal(0, Run.Of("exercise", "-o", box["set"], "--students", list).Code);
        Assert.Equal("task,name,id,id2\n01,Ann,,ann@x.org\n02,Bo,1002,bo@x.org\n", File.ReadAllText(box["set/tasks.csv"]));
        File.Copy(box["set/01.trace"], answers["Ann.txt"]);
        Assert.Contains(",Ann,,01,", Run.Of("grade", box["set"], answers.Path, "--format", "csv").Output);
    }

    [Theory]
    [InlineData("new/set"), InlineData("")]
    public void A_stop_while_writing_leaves_everything_as_it_was(string folder)
    {
        using var box = new Sandbox();
        using var stop = new CancellationTokenSource();
        box.Write("a", "earlier");
        (string, Action<TextWriter>)[] files = [("a", writer => writer.Write("later")), ("b", _ => stop.Cancel())];
        Assert.Throws<OperationCanceledException>(() => OutputFolder.Write(box[folder], files, [], [], stop.Token));
        Assert.Equal(("a", "earlier"), (Assert.Single(box.Files), File.ReadAllText(box["a"])));
    }
}
