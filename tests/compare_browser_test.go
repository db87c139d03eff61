//go:build chromium && unix

package tests

import (
	"context"
	"encoding/xml"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// tab is a page of headless Chromium, with the requests that it has made and all that it has put on its console.
type tab struct {
	t   *testing.T
	ctx context.Context

	mu       sync.Mutex
	requests []string
	console  []any
}

func newTab(t *testing.T) *tab {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:], chromedp.WindowSize(1280, 900),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))...)
	t.Cleanup(cancel)
	b := &tab{t: t}
	b.ctx, cancel = chromedp.NewContext(ctx, chromedp.WithListener(func(event any) {
		b.mu.Lock()
		defer b.mu.Unlock()
		switch event := event.(type) {
		case *network.EventRequestWillBeSent:
			b.requests = append(b.requests, event.Request.URL)
		case *runtime.EventConsoleAPICalled, *runtime.EventExceptionThrown:
			b.console = append(b.console, event)
		case *log.EventEntryAdded:
			b.console = append(b.console, event.Entry.Text)
		}
	}))
	t.Cleanup(cancel)
	return b
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

func (b *tab) click(selector string) { b.do(chromedp.Click(chromedp.CSS(selector))) }

// texts returns the text of each element that the selector matches.
func (b *tab) texts(selector string) []string {
	b.t.Helper()
	texts, err := chromedp.Run(b.ctx, chromedp.Evaluate[[]string](
		"Array.from(document.querySelectorAll("+strconv.Quote(selector)+"), (element) => element.textContent)"))
	if err != nil {
		b.t.Fatal(err)
	}
	return texts
}

func (b *tab) shows(selector string, want ...string) {
	b.t.Helper()
	if got := b.texts(selector); !slices.Equal(got, want) {
		b.t.Errorf("%s shows %q, want %q", selector, got, want)
	}
}

func TestReportInChromium(t *testing.T) {
	const name, output = "<b>=1+1 $(x).xml", "</pre><img src=x onerror=console.error(1)>"
	report, downloads := t.TempDir(), t.TempDir()
	invoke(t, "compare", saved(t, name, contents(t, example("queens"))), "--generate", "pigeons n=4,6,8", "--strategy", "mac,msac1",
		scripted("<i>", "echo '"+output+"'; exit 1"), "--jobs", "4", "--results", resultsFile(t), "--report", report).exits(0)
	address := "file://" + filepath.Join(report, "report.html")
	b := newTab(t)
	b.do(chromedp.Navigate(address))

	const names, nodes = "#instances td:nth-child(1)", "#instances td:nth-child(3)"
	b.shows(names, name, "pigeons n=4", "pigeons n=6", "pigeons n=8")
	b.shows("b, i, img")
	b.shows("details:last-of-type pre", output)
	if tips := b.texts("circle title"); !slices.Contains(tips, strings.TrimSuffix(name, ".xml")) {
		t.Errorf("the scatter plots name %q", tips)
	}

	// As text, the ten thousand nodes of eight pigeons would come before the hundreds of six.
	b.click("#instances th[scope=col]:nth-child(3) button")
	b.shows(names, "pigeons n=4", name, "pigeons n=6", "pigeons n=8")
	rising := b.texts(nodes)
	slices.Reverse(rising)
	b.click("#instances th[scope=col]:nth-child(3) button")
	b.shows(nodes, rising...)

	b.shows(".pair:not([hidden]) [data-name^=scatter-time] span", "Above the diagonal, mac does better. Hollow points were not solved by both.")
	b.do(chromedp.SendKeys(chromedp.CSS("#pair"), "msac1"))
	b.shows(".pair:not([hidden]) [data-name^=scatter-time] span", "Above the diagonal, msac1 does better. Hollow points were not solved by both.")

	if _, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior,
		browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: downloads}); err != nil {
		t.Fatal(err)
	}
	b.click("[data-name=cactus] button")
	var svg struct {
		XMLName xml.Name `xml:"http://www.w3.org/2000/svg svg"`
		Texts   []string `xml:"text"`
	}
	for b.ctx.Err() == nil {
		if text, err := os.ReadFile(filepath.Join(downloads, "cactus.svg")); err == nil && xml.Unmarshal(text, &svg) == nil {
			break
		}
		time.Sleep(20 * time.Millisecond)
	}
	if !slices.Contains(svg.Texts, "<i>") {
		t.Errorf("the saved plot has the texts %q", svg.Texts)
	}

	b.mu.Lock()
	defer b.mu.Unlock()
	if !slices.Equal(b.requests, []string{address}) || len(b.console) > 0 {
		t.Errorf("the page requested %q, and its console has %+v", b.requests, b.console)
	}
}
