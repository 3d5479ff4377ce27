package dev.graunt.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @TempDir
    Path data;

    @Test
    void runsFromTheArchiveAndFromACheckoutAndLeavesOneReviewOpen(@TempDir Path elsewhere) throws Exception {
        Path launcher = unpackArchiveIn(elsewhere);
        Launched first = new Launched(
                launcher, elsewhere, Map.of(), "demo", "--exit", "--data", data, "--port", 0, "--kafka-port", 0);
        assertThat(first.awaitExit()).as(first.output()).isZero();
        assertThat(first.output())
                .containsPattern("denmark: actual-to-expected.*\n.*approved by demo; subscriber got version")
                .containsPattern("denmark-diabetes: ratio-drift.*\n.*approved by demo; subscriber got version");

        Launched second = Launched.of("demo", "--exit", "--data", data, "--port", 0, "--kafka-port", 0);
        assertThat(second.awaitExit()).as(second.output()).isZero();
        assertThat(story(second)).isEqualTo(story(first));

        try (Server server = Server.in(data)) {
            assertThat(server.run("reviews list --status open --format csv").rows())
                    .hasSize(1);
            server.decide("approve", server.lastReview("denmark")).succeeded();
            server.run("tables verify").succeeded();
        }
    }

    /** It has no pom.xml, so Maven could do nothing there. */
    private static Path unpackArchiveIn(Path folder) throws IOException, InterruptedException {
        Path home = Files.createDirectory(folder.resolve("with a space"));
        Process tar = new ProcessBuilder(
                        "tar",
                        "-xzf",
                        System.getProperty("graunt.archive"),
                        "--strip-components=1",
                        "-C",
                        home.toString())
                .start();
        assertThat(tar.waitFor()).isZero();
        assertThat(home.resolve("pom.xml")).doesNotExist();
        return home.resolve("graunt");
    }

    /** Without the numbers of reviews, which depend on which of two tables the stage reaches first. */
    private static List<String> story(Launched demo) {
        return demo.output()
                .lines()
                .takeWhile(line -> !line.startsWith("To go on"))
                .map(line -> line.replaceAll("review \\d+", "review"))
                .toList();
    }

    @Test
    void neverClearsADirectoryThatItDidNotMake() throws IOException {
        Path precious = Files.writeString(data.resolve("notes.txt"), "mine");

        Launched demo = Launched.of("demo", "--exit", "--data", data, "--port", 0);

        assertThat(demo.awaitExit()).isOne();
        assertThat(demo.output()).contains("did not make");
        assertThat(data.toFile().list()).containsExactly(precious.getFileName().toString());
    }
}
