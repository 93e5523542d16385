using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Text;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Http;

namespace ParallelLp.Ui.Views;

/// <summary>The frame of the page, which the scripts fill with what the server sends them.</summary>
internal static class PageView
{
    /// <summary>Only scripts that carry the nonce may run, and nothing may come from anywhere else.</summary>
    public static Response Render(Admission admission)
    {
        string nonce = Admission.NewSecret();
        Markup page = $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>ParallelLp</title><link rel="icon" href="data:,">
            <style>{Markup.Trusted(Assets.StyleSheet)}</style>
            <script nonce="{nonce}">{ReportPage.Resource("report.js")}</script>
            <script type="importmap" nonce="{nonce}">{ImportMap(admission)}</script>
            <script type="module" nonce="{nonce}" src="{admission.Link("main.js")}"></script></head>
            <body>
            <div class="masthead"><h1>ParallelLp</h1><span class="caption">on {Environment.MachineName}</span>
            <button id="quit">Quit</button></div>
            <noscript><p class="note">This page needs JavaScript.</p></noscript>
            <div id="notice" role="alert" hidden><p></p><button>Dismiss</button></div>
            <div class="columns"><aside>{ModelCard()}{SolveCard()}</aside><main>{Tabs()}{Panels()}</main></div>
            <footer>{Product.Title}</footer><div id="announcer" role="status"></div>
            </body></html>
            """;
        return Response.Text(page.ToString(), Response.Html) with
        {
            Policy = $"default-src 'none'; script-src 'nonce-{nonce}'; style-src 'unsafe-inline'; img-src data:; "
                + "connect-src 'self'; frame-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'",
        };
    }

    /// <summary>The scripts import each other by their plain names. This adds the token to those.</summary>
    private static Markup ImportMap(Admission admission)
    {
        var entries = Assets.Scripts.Select(name => $"\"./{name}\": \"./{admission.Link(name)}\"");
        return Markup.Trusted($"{{\"imports\": {{{string.Join(", ", entries)}}}}}");
    }

    private static Markup ModelCard()
    {
        var examples = Markup.Each(Example.All, example => $"""
            <button value="{example.Name}"><b>{example.Name}</b> {example.Description}</button>
            """);
        return $"""
            <section class="card" aria-labelledby="model-title"><h2 id="model-title">Model</h2>
            <div id="drop"><p id="drop-hint">Drop a model file here, or</p>
            <button id="choose">Choose a file</button> <button id="type">Type a model</button></div>
            <input id="picker" type="file" hidden>
            <progress id="upload" aria-label="Upload" hidden></progress>
            <details id="examples"><summary>Examples</summary>{examples}</details></section>
            """;
    }

    private static Markup SolveCard() => $"""
        <form id="options" class="card" autocomplete="off" novalidate aria-labelledby="options-title">
        <h2 id="options-title">Options</h2>{FormView.Render()}
        <div class="launch"><code id="command"></code>
        <button id="solve" class="primary" title="Ctrl+Enter" disabled>Solve</button>
        <button id="copy" type="button">Copy command</button></div></form>
        """;

    private static Markup Tabs()
    {
        var tabs = Markup.Each(["Model", "Run", "Report", "Compare"], name =>
        {
            string key = name.ToLowerInvariant();
            return $"""<button role="tab" id="tab-{key}" value="{key}" aria-controls="panel-{key}">{name}</button>""";
        });
        return $"""
            <div role="tablist" aria-label="Views">{tabs}</div>
            <div id="run-list" hidden><div id="runs" role="group" aria-label="Runs"></div>
            <button id="restore" hidden></button></div>
            """;
    }

    private static Markup Panels() => $"""
        {Panel("model", "Choose a model to see its sizes, its pattern and what it will cost to solve.", ModelPanel())}
        {Panel("run", "Press Solve to watch the log and the convergence here.", RunPanel())}
        {Panel("report", "A run's report appears here when the run has ended.", $"<div id=\"report\"></div>")}
        {Panel("compare", "Solve twice, with other options or another model, to compare the runs.", ComparePanel())}
        """;

    private static Markup Panel(string key, string whenEmpty, Markup content) => $"""
        <div role="tabpanel" id="panel-{key}" aria-labelledby="tab-{key}" hidden>
        <p class="empty">{whenEmpty}</p><div class="content" hidden>{content}</div></div>
        """;

    private static Markup ModelPanel() => $"""
        <div class="title"><h2 id="model-name"></h2><span id="model-state"></span>
        <button id="model-earlier" hidden>Earlier draft</button><button id="model-save">Save</button></div>
        <div id="editor" hidden><div id="gutter" aria-hidden="true"></div>
        <textarea id="text" aria-label="The model in LP format" aria-describedby="messages" wrap="off"
        spellcheck="false" autocapitalize="off" autocomplete="off"></textarea></div>
        <ul id="messages" aria-live="polite"></ul><div id="overview"></div>
        """;

    private static Markup RunPanel() => $"""
        <header id="run-head"><div class="title"><h2 id="run-name"></h2><span class="status" id="run-status"></span>
        <span class="actions"><button id="stop">Stop</button><button id="resume">Resume</button>
        <button id="read" class="primary">Read the report</button></span></div>
        <div id="run-facts"></div>
        <div id="run-end"><div id="run-files"></div><button id="remove">Delete this run</button></div></header>
        <div id="run-charts" class="cards"></div>
        <div class="card"><h3>Log</h3><p class="caption"><code id="run-command"></code></p>
        <pre id="log" tabindex="0" role="group" aria-label="Log"></pre></div>
        """;

    private static Markup ComparePanel() => $"""
        <div class="sides"><label>Compare <select id="first"></select></label>
        <label>with <select id="second"></select></label></div><div id="comparison"></div>
        """;
}
