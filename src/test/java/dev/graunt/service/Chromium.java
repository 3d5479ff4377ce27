package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Real Chromium, from the PATH or from {@code CHROMIUM}. Closing it fails the test if any page logged an error. */
final class Chromium implements AutoCloseable {
    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    private final Browser browser = playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions()
                    .setExecutablePath(program())
                    .setArgs(List.of(
                            "--disable-gpu",
                            "--disable-quic",
                            "--no-first-run",
                            "--disable-background-networking",
                            "--disable-component-update",
                            "--disable-sync")));
    private final List<String> errors = new ArrayList<>();

    private static Path program() {
        return Stream.concat(
                        Stream.ofNullable(System.getenv("CHROMIUM")).map(Path::of),
                        Stream.of(System.getenv("PATH").split(File.pathSeparator))
                                .map(folder -> Path.of(folder, "chromium")))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new AssertionError("install chromium, or set CHROMIUM"));
    }

    Page open(Server server, String path) {
        Page page = browser.newContext(new Browser.NewContextOptions().setBaseURL(server.url()))
                .newPage();
        page.setDefaultTimeout(Launched.PATIENCE.toMillis());
        page.onPageError(errors::add);
        page.onDialog(dialog -> {
            errors.add("a script opened a dialog");
            dialog.dismiss();
        });
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().contains(server.url())) {
                errors.add("loaded from outside: " + request.url());
            }
        });
        page.navigate(path);
        return page;
    }

    @Override
    public void close() {
        playwright.close();
        assertThat(errors).as("the browser's console").isEmpty();
    }
}
