package dev.graunt.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import dev.graunt.Made;
import dev.graunt.actuarial.experience.Experience;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "graunt.browser", matches = "true", disabledReason = "needs Chromium; use -Pbrowser")
class BrowserIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private final Server server = Server.shared();

    private static Locator button(Page page, String name) {
        return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
    }

    private static void upload(Page page, String name, Experience experience) {
        page.navigate("/upload");
        page.setInputFiles(
                "input[type=file]",
                new FilePayload(name, "text/csv", Made.csv(experience).getBytes(UTF_8)));
        button(page, "Check the files").press("Enter");
        button(page, "Send it in").waitFor();
    }

    private static void send(Page page) {
        button(page, "Send it in").press("Enter");
        page.getByText("Accepted").waitFor();
    }

    /** Waits until each chart of the page is drawn, and returns their titles. */
    private static List<String> charts(Page page) {
        page.locator("[data-chart] canvas").first().waitFor();
        page.waitForCondition(
                () -> page.locator("[data-chart]:not(:has(canvas))").count() == 0);
        return page.locator(".chart h3").allTextContents();
    }

    @Test
    void anActuaryGoesFromAFileToAVersionAtASubscriber() {
        try (Chromium chromium = new Chromium();
                PlainKafka kafka = server.kafka()) {
            Page page = chromium.open(server, "/");
            upload(page, MARKUP + ".csv", Turning.population("browsed", "1995-2010"));
            assertThat(page.innerText("#result")).contains("1995-2010", MARKUP + ".csv");
            assertThat(server.send(server.request("/api/v1/populations/browsed"))
                            .statusCode())
                    .as("before it is sent")
                    .isEqualTo(404);
            send(page);
            server.awaitQuiet();

            page.navigate("/basis");
            page.fill("#yaml", Turning.basis("browsed") + "title: '" + MARKUP + "'\n");
            button(page, "Preview").press("Enter");
            page.getByText("Its back-test").waitFor();
            assertThat(charts(page)).contains("Men: life expectancy at 65");
            button(page, "Apply").press("Enter");
            page.getByText("Version 1 of 1").waitFor();
            assertThat(page.innerText("h1")).isEqualTo(MARKUP);

            // This page is never reloaded.
            Page overview = chromium.open(server, "/?q=browsed");
            assertThat(overview.innerText("main")).contains("No review is open");
            upload(page, "newer.csv", Turning.population("browsed", "2011-2012"));
            send(page);
            button(overview, "Open review").press("Enter");

            assertThat(charts(overview))
                    .contains("Men aged 65-89", "Women: the annuity at 65", "Men: the candidate against version 1");
            assertThat(overview.innerText("h1")).contains("fewer than the table expects");
            approveByKeyboard(overview);
            assertThat(overview.innerText("blockquote")).isEqualTo(MARKUP);

            await().atMost(Launched.PATIENCE)
                    .until(() -> kafka.events("graunt.tables.v1", "browsed").size() == 2);
            JsonNode published =
                    kafka.events("graunt.tables.v1", "browsed").get(1).get("data");
            assertThat(published.get("version").asInt()).isEqualTo(2);
            assertThat(published.get("effective").asText()).isEqualTo("2099-01-01");
            assertThat(overview.innerText("main")).contains(PlainKafka.sha256(published.get("rates")));

            button(overview, "Report").press("Enter");
            button(overview, "Print").waitFor();
            assertThat(charts(overview)).hasSize(6);
            page.navigate("/tables/browsed");
            assertThat(charts(page))
                    .contains("Past and projected improvement", "Survival from 65", "Version 2 against version 1");
            page.selectOption("[name=format]", "csv");
            Path file = page.waitForDownload(
                            () -> page.locator("form[action$=download] button").click())
                    .path();
            assertThat(file).hasDigest("SHA-256", published.get("sha256").asText());
        }
    }

    private static void approveByKeyboard(Page page) {
        page.fill("[name=effective]", "2099-01-01");
        page.focus("[value=approve]");
        page.keyboard().press("Space");
        page.keyboard().press("Tab");
        page.keyboard().type(MARKUP);
        page.press("[name=by]", "Enter");
        page.getByText("Version 2 was published").waitFor();
    }

    @Test
    void aMistakeInABasisIsShownAtItsLine() {
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(server, "/basis");
            page.fill("#yaml", Turning.basis("mistaken").replace("horizon", "horizn"));
            button(page, "Apply").click();
            button(page, "Line 3").click();

            assertThat(page.innerText("#result")).contains("did you mean 'horizon'");
            assertThat(page.innerText(".gutter .wrong")).isEqualTo("3");
            assertThat(page.evaluate("getSelection().toString()")).isEqualTo("horizn: 60");
        }
    }

    @Test
    void aSubPopulationsChartsGiveTheirFiguresAndFitAPhone() throws IOException {
        server.ingest(Turning.population("charted", "1995-2010"));
        server.ingest(Turning.subPopulation("charted-plan", "charted", "2005-2010", 0.8));
        try (Chromium chromium = new Chromium()) {
            Page page = chromium.open(server, "/populations/charted?sex=female&window=15");
            page.setViewportSize(390, 800);
            assertThat(charts(page))
                    .contains(
                            "Improvement by age and year",
                            "charted-plan: ratio by age",
                            "charted-plan: ratio over time");
            page.waitForCondition(
                    () -> page.evaluate("document.documentElement.scrollWidth").equals(390));

            Path heatMap = page.waitForDownload(
                            () -> page.locator(".heat [data-download]").click())
                    .path();
            // Mortality falls 1% a year at every age.
            assertThat(Files.readAllLines(heatMap).get(1)).startsWith("\"2010\",1,1,1");
            assertThat(page.locator("#ratios table").last().textContent()).contains("2010", "0.800");
        }
    }
}
