package dev.graunt.feed;

import dev.graunt.actuarial.experience.Measure;
import dev.graunt.actuarial.experience.Sex;
import dev.graunt.format.sheet.DecimalMark;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithParentName;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The feeds, each under {@code graunt.feeds.NAME}. */
@ConfigMapping(prefix = "graunt.feeds")
public interface FeedsConfig {
    @WithParentName
    Map<String, Feed> feeds();

    /** One feed: a folder or a URL, and the options with which its files are read. */
    interface Feed {
        @WithDefault("true")
        boolean enabled();

        Optional<Path> folder();

        Optional<URI> url();

        /** How often to look: by default, every 5 seconds at a folder, and once a day at a URL. */
        Optional<Duration> every();

        /** How long a file in the folder must stay as it is before it is read. */
        @WithDefault("10s")
        Duration settle();

        /** The longest that a whole download may take. */
        @WithDefault("10m")
        Duration timeout();

        /** The environment variable that holds a bearer token. */
        Optional<String> tokenEnv();

        /** The environment variable that holds {@code user:password}, for basic authentication. */
        Optional<String> basicEnv();

        Optional<String> population();

        Optional<String> reference();

        Optional<Sex> sex();

        Optional<List<Measure>> holds();

        Map<String, String> where();

        Optional<List<String>> by();

        Optional<List<String>> sheet();

        Map<String, String> column();

        Map<String, Sex> sexCodes();

        Map<String, String> assume();

        Optional<DecimalMark> decimal();

        Optional<Charset> encoding();
    }
}
