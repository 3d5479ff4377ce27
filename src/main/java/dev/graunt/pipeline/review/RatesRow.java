package dev.graunt.pipeline.review;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.experience.Years;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.projection.MortalityTable;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

/** A table's rates under their hash, shared by the reviews and versions that have them. */
@Entity
@Table(name = "rates")
@Immutable
class RatesRow {
    @Id
    String sha256;

    @JdbcTypeCode(SqlTypes.ARRAY)
    List<String> sexes;

    int firstAge;
    int firstYear;
    int lastYear;

    /** By sex, then year, then age. */
    double[] q;

    RatesRow() {}

    RatesRow(String sha256, MortalityTable table) {
        this.sha256 = sha256;
        this.sexes = table.sexes().stream().map(Sex::toString).toList();
        this.firstAge = table.firstAge();
        this.firstYear = table.years().first();
        this.lastYear = table.years().last();
        DoubleStream.Builder rates = DoubleStream.builder();
        for (Sex sex : table.sexes()) {
            for (int year = firstYear; year <= lastYear; year++) {
                for (int age = firstAge; age <= DeathProbabilities.LAST_AGE; age++) {
                    rates.add(table.q(sex, age, year));
                }
            }
        }
        this.q = rates.build().toArray();
    }

    MortalityTable table() {
        int ages = DeathProbabilities.LAST_AGE - firstAge + 1;
        Map<Sex, MortalityTable.Rates> rates = new EnumMap<>(Sex.class);
        for (String sex : sexes) {
            int start = sexes.indexOf(sex) * (lastYear - firstYear + 1) * ages;
            rates.put(Sex.parse(sex), (age, year) -> q[start + (year - firstYear) * ages + age - firstAge]);
        }
        return new MortalityTable(firstAge, new Years(firstYear, lastYear), rates);
    }
}
