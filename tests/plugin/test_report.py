"""The pages, as Chromium lays them out."""

import html
import json
import os
import re
import shutil
import subprocess

# The pages allow no script, so each is measured inside a frame of a page that does.
PROBE = """<body><script>
const found = [];
for (const [page, width] of %s) {
  const frame = document.createElement("iframe");
  frame.style = `width:${width}px;height:900px;border:0`;
  frame.src = page;
  frame.onload = () => {
    const inner = frame.contentDocument;
    const outside = text => {
      const a = text.getBoundingClientRect(), b = text.ownerSVGElement.getBoundingClientRect();
      return a.left < b.left - 2 || a.right > b.right + 2 || a.top < b.top - 2 || a.bottom > b.bottom + 2;
    };
    found.push({page, width, needs: inner.documentElement.scrollWidth, text: inner.body.innerText,
                figures: [...inner.querySelectorAll("figure > b")].map(title => title.textContent),
                clipped: [...inner.querySelectorAll("svg text")].filter(outside).map(text => text.textContent),
                foreign: inner.querySelectorAll("script, img, link, iframe").length});
    document.title = JSON.stringify(found);
  };
  document.body.append(frame);
}
</script>"""


def test_pages_fit_wide_and_narrow_screens_and_show_their_figures(whirlmill):
    name = "<script>x</script>"
    jobs = [{**whirlmill.example("feed-screw"), "name": name}, whirlmill.example("channel")]
    whirlmill.write("a.yaml", {"jobs": jobs})
    screw, channel = whirlmill.json("plan", "a.yaml", "--outputs", "program,report")["jobs"]
    whirlmill("evaluate", whirlmill.source / "examples/speed-sweep.yaml", "--plot", "sweep.html")
    pages = [screw["files"]["report"], channel["files"]["report"], "out/index.html", "sweep.html"]
    whirlmill.write("probe.html", PROBE % json.dumps([[page, width] for page in pages for width in (360, 1200)]))
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
             "--disable-component-update", "--disable-sync", "--allow-file-access-from-files", "--dump-dom",
             f"--user-data-dir={whirlmill.folder / 'profile'}"] + (["--no-sandbox"] if os.geteuid() == 0 else [])
    dom = subprocess.run([shutil.which("chromium"), *flags, (whirlmill.folder / "probe.html").as_uri()],
                         capture_output=True, text=True, timeout=120).stdout
    seen = json.loads(html.unescape(re.search("<title>(.*?)</title>", dom, re.S)[1]))

    assert len(seen) == 8
    for view in seen:
        assert view["needs"] <= view["width"] and view["clipped"] == [] and view["foreign"] == 0, view["page"]
        assert not re.search(r"\b(nan|inf)\b", view["text"])
    thread, slot, index, sweep = ({view["page"]: view for view in seen}[page] for page in pages)
    assert name in thread["text"] and name in index["text"]
    assert f"{screw['operations'][0]['parameters']['tool_speed_rpm']} rpm" in thread["text"]
    assert {"Forces on one insert", "Energy against time", "The flank that is really cut", "The insert",
            "Toolpath"} <= set(thread["figures"])
    assert {"SPG around the plan", "The strategies side by side", "Toolpath from above"} <= set(slot["figures"])
    assert "Specific cutting energy over tool speed" in sweep["figures"]
