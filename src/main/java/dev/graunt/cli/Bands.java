package dev.graunt.cli;

import dev.graunt.actuarial.experience.Ages;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The value of {@code --ages}: bands such as {@code 15-64,65+}, where {@code 60..90} stands for each age. */
record Bands(List<Ages> list) {
    static Bands parse(String text) {
        List<Ages> bands = new ArrayList<>();
        for (String item : text.split(",", -1)) {
            Ages band = Ages.parse(item.strip().replace("..", "-"));
            if (item.contains("..")) {
                IntStream.rangeClosed(band.first(), band.last()).forEach(age -> bands.add(Ages.single(age)));
            } else {
                bands.add(band);
            }
        }
        return new Bands(bands);
    }
}
