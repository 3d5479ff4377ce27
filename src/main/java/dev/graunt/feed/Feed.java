package dev.graunt.feed;

import dev.graunt.actuarial.experience.Ids;
import dev.graunt.format.InputException;
import dev.graunt.format.experience.ReadOptions;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A feed's settings, checked. */
record Feed(String name, FeedsConfig.Feed settings, ReadOptions options) {
    static Feed of(String name, FeedsConfig.Feed settings) {
        String place = "graunt.feeds." + name;
        InputException.at(place, () -> Ids.check(name));
        if (settings.folder().isPresent() == settings.url().isPresent()) {
            throw new InputException(place, "give either 'folder' or 'url'");
        }
        if (settings.url()
                .filter(url -> url.getHost() == null
                        || url.getUserInfo() != null
                        || !String.valueOf(url.getScheme()).matches("https?"))
                .isPresent()) {
            throw new InputException(
                    place + ".url",
                    "give an http or https address, with no password in it; credentials "
                            + "come from 'token-env' or 'basic-env'");
        }
        if (Stream.concat(settings.every().stream(), Stream.of(settings.timeout()))
                .anyMatch(time -> time.toMillis() <= 0)) {
            throw new InputException(place, "'every' and 'timeout' must be longer than 0, as in 30s, 10m or 1d");
        }
        return new Feed(
                name,
                settings,
                new ReadOptions(
                        settings.population().orElse(null),
                        settings.reference().orElse(null),
                        settings.sex().orElse(null),
                        settings.holds().orElse(List.of()),
                        settings.where(),
                        settings.by().orElse(List.of()),
                        settings.sheet().orElse(List.of()),
                        settings.column(),
                        settings.sexCodes(),
                        settings.assume(),
                        settings.decimal().orElse(null),
                        settings.encoding().orElse(null)));
    }

    Duration every() {
        return settings.every().orElse(settings.url().isPresent() ? Duration.ofDays(1) : Duration.ofSeconds(5));
    }
}
