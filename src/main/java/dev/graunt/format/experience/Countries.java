package dev.graunt.format.experience;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The ids of countries: their ISO 3166 alpha-3 codes, in lower case. */
final class Countries {
    /** Names that statistical offices use and the JDK does not, as {@link Labels#word} leaves them. */
    private static final Map<String, String> OTHER_NAMES = Map.of(
            "unitedstatesofamerica",
            "usa",
            "usa",
            "usa",
            "uk",
            "gbr",
            "czechrepublic",
            "cze",
            "czechia",
            "cze",
            "republicofkorea",
            "kor",
            "korea",
            "kor",
            "hongkong",
            "hkg",
            "russianfederation",
            "rus",
            "slovakrepublic",
            "svk");

    /** Where the European Union departs from ISO 3166. */
    private static final Map<String, String> OTHER_CODES = Map.of("EL", "grc", "UK", "gbr", "Türkiye", "tur");

    private Countries() {}

    /** A country's id; or for a region, such as Scotland, the name itself. */
    static String named(String name) {
        String word = Labels.word(name);
        return Optional.ofNullable(OTHER_NAMES.get(word))
                .or(() -> Arrays.stream(Locale.getISOCountries())
                        .filter(code -> Labels.word(new Locale("", code).getDisplayCountry(Locale.ENGLISH))
                                .equals(word))
                        .map(Countries::alpha3)
                        .findFirst())
                .orElseGet(() -> SubPopulations.id(Labels.slug(name), List.of()));
    }

    /** The same from two letters, or from Eurostat's code of a region. */
    static String coded(String code) {
        return Set.of(Locale.getISOCountries()).contains(code)
                ? alpha3(code)
                : OTHER_CODES.getOrDefault(code, named(code));
    }

    private static String alpha3(String code) {
        return new Locale("", code).getISO3Country().toLowerCase(Locale.ROOT);
    }
}
