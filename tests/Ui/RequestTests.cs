using System.Net;
using System.Text;
using CsCheck;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Http;

namespace ParallelLp.Tests.Ui;

public sealed class RequestTests : IDisposable
{
    private const string Upload =
        "POST /a/b?name=my+caf%C3%A9.lp HTTP/1.1\r\nhOST: 127.0.0.1:80\r\nContent-Length: 5\r\n\r\nhello, and more";

    private readonly string store = Directory.CreateTempSubdirectory("plp-").FullName;

    public void Dispose() => Directory.Delete(store, recursive: true);

    [Fact]
    public async Task A_request_gives_its_parts_and_only_its_own_body()
    {
        using var body = new MemoryStream();

        var request = await Read(Upload);
        await request.CopyBodyAsync(body, default);

        Assert.Equal(["a", "b"], request.Route);
        Assert.Equal(("POST", "my café.lp"), (request.Method, request.Query["name"]));
        Assert.Equal("127.0.0.1:80", request.Header("Host"));
        Assert.Equal("hello"u8, body.ToArray());
    }

    [Theory]
    [InlineData("GET http://127.0.0.1/ HTTP/1.1", HttpStatusCode.BadRequest)]
    [InlineData("GET / HTTP/1.1\r\nHost : 127.0.0.1", HttpStatusCode.BadRequest)]
    [InlineData("POST / HTTP/1.1\r\nContent-Length: -1", HttpStatusCode.BadRequest)]
    [InlineData("POST / HTTP/1.1\r\nContent-Length: 1\r\nContent-Length: 2", HttpStatusCode.BadRequest)]
    [InlineData("POST / HTTP/1.1\r\nTransfer-Encoding: chunked", HttpStatusCode.LengthRequired)]
    [InlineData("GET / HTTP/1.1\r\nCookie: LONG", HttpStatusCode.RequestHeaderFieldsTooLarge)]
    [InlineData("GET /?token=TOKEN HTTP/1.0", HttpStatusCode.Forbidden)]
    [InlineData("GET /?token=TOKEN HTTP/1.1\r\nHost: localhost:1\r\nHost: other.example", HttpStatusCode.Forbidden)]
    [InlineData("GET /?token=TOKEN HTTP/1.1\r\nHost: localhost:1@other.example", HttpStatusCode.Forbidden)]
    public async Task A_doubtful_request_is_refused(string head, HttpStatusCode status)
    {
        var admission = new Admission();
        string text = head.Replace("TOKEN", admission.Token).Replace("LONG", new string('x', 1 << 16)) + "\r\n\r\n";

        var fault = await Assert.ThrowsAsync<HttpFault>(async () => admission.Check(await Read(text)));

        Assert.Equal(status, fault.Status);
    }

    [Fact]
    public void A_damaged_request_is_read_or_refused()
    {
        var damage = Gen.Select(Gen.Int[0, Upload.Length - 1], Gen.Char["\r\n :%?&=/9\0ÿ"]).Array[1, 4];

        damage.Holds(2000, changes =>
        {
            char[] text = Upload.ToCharArray();
            foreach (var (place, letter) in changes)
                text[place] = letter;
            var fault = Record.Exception(() => Read(new string(text)).GetAwaiter().GetResult()
                .ReadFormAsync(default).GetAwaiter().GetResult());
            Assert.True(fault is null or HttpFault or EndOfStreamException, fault?.ToString());
        });
    }

    [Fact]
    public async Task An_upload_that_breaks_off_leaves_no_file_and_takes_no_room()
    {
        var files = new FileStore(store, uploadLimit: 100);
        var broken = await Read(Upload.Replace("Length: 5", "Length: 100"));

        await Assert.ThrowsAsync<EndOfStreamException>(() => files.ReceiveAsync(broken, default));

        Assert.Empty(Directory.GetFileSystemEntries(store));
        Assert.Equal(5, (await files.ReceiveAsync(await Read(Upload), default)).Bytes);
    }

    [Theory]
    [InlineData("..", "model")]
    [InlineData("../up.lp", "_up.lp")]
    [InlineData("/abs\\olute.MPS.gz", "_abs_olute.MPS.gz")]
    [InlineData("模型 1.lp", "模型_1.lp")]
    public async Task A_file_stays_in_its_folder_whatever_it_is_called(string name, string onDisk)
    {
        var file = await new FileStore(store, 0).CreateAsync(name, _ => Task.CompletedTask);

        Assert.Equal((name, Path.Combine(store, "1", onDisk)), (file.Name, file.Path));
    }

    private static Task<Request> Read(string text) =>
        Request.ReadAsync(new MemoryStream(Encoding.Latin1.GetBytes(text)), default);
}
