package dev.graunt.actuarial.simulation;

import dev.graunt.actuarial.experience.Sex;
import dev.graunt.actuarial.lifetable.DeathProbabilities;
import dev.graunt.actuarial.lifetable.Infancy;
import dev.graunt.actuarial.projection.MortalityTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Answers some questions for scenario after scenario, without building their tables. */
final class Answering {
    private final MortalityTable best;
    private final List<Question> questions;
    private final Factors factors;

    /** The positions of the period life expectancies that are worked out together, by sex and then age. */
    private final Map<Sex, NavigableMap<Integer, List<Integer>>> expectancies = new EnumMap<>(Sex.class);

    private final List<Integer> others = new ArrayList<>();

    /** For those, the best estimate's q by sex, age and years ahead. */
    private final Map<Sex, double[][]> bestByAge = new EnumMap<>(Sex.class);

    Answering(MortalityTable best, int lastKnownYear, Disturbance disturbance, List<Question> questions) {
        this.best = best;
        this.questions = questions;
        int lastYear = lastKnownYear;
        for (int i = 0; i < questions.size(); i++) {
            Question question = questions.get(i);
            // Refuses a sex, an age or a year that the table lacks.
            best.q(question.sex(), question.age(), question.year());
            lastYear = Math.max(lastYear, yearAt(question, DeathProbabilities.LAST_AGE));
            if (question instanceof Question.PeriodExpectancy period
                    && period.infancy().equals(Infancy.USUAL)
                    && question.year() >= lastKnownYear) {
                expectancies
                        .computeIfAbsent(question.sex(), sex -> new TreeMap<>())
                        .computeIfAbsent(question.age(), age -> new ArrayList<>())
                        .add(i);
            } else {
                others.add(i);
            }
        }
        factors = new Factors(best, lastKnownYear, disturbance, lastYear);
        expectancies.keySet().forEach(sex -> bestByAge.put(sex, bestByAge(sex, lastKnownYear)));
    }

    private double[][] bestByAge(Sex sex, int lastKnownYear) {
        double[][] q = new double[DeathProbabilities.LAST_AGE + 1][factors.columns()];
        for (int age = best.firstAge(); age <= DeathProbabilities.LAST_AGE; age++) {
            for (int ahead = 0; ahead < factors.columns(); ahead++) {
                q[age][ahead] = best.q(
                        sex,
                        age,
                        Math.max(best.years().first(), Math.min(best.years().last(), lastKnownYear + ahead)));
            }
        }
        return q;
    }

    private int yearAt(Question question, int age) {
        return question.alongCohort()
                ? Math.min(best.years().last(), question.year() + age - question.age())
                : question.year();
    }

    /** Fills in the values, by question and then scenario, for the scenarios after one number and through another. */
    void answer(long seed, int after, int through, double[][] values) {
        double[][] drawn = factors.blank();
        double[] e = new double[factors.columns()];
        for (int index = after; index < through; index++) {
            factors.draw(new Streams(seed, index + 1), drawn);
            for (Sex sex : expectancies.keySet()) {
                answerExpectancies(sex, drawn, e, values, index);
            }
            for (int position : others) {
                values[position][index] = answer(questions.get(position), drawn);
            }
        }
    }

    /** Every year's e at once, backwards from the oldest age. */
    private void answerExpectancies(Sex sex, double[][] drawn, double[] e, double[][] values, int index) {
        double[][] q = Objects.requireNonNull(bestByAge.get(sex));
        Arrays.fill(e, 0.5);
        int age = DeathProbabilities.LAST_AGE;
        for (Map.Entry<Integer, List<Integer>> wanted :
                Objects.requireNonNull(expectancies.get(sex)).descendingMap().entrySet()) {
            while (age > wanted.getKey()) {
                age--;
                stepBack(e, q[age], drawn[factors.row(sex, age)], Infancy.USUAL.shareLostAt(age));
            }
            for (int position : wanted.getValue()) {
                values[position][index] =
                        e[factors.column(questions.get(position).year())];
            }
        }
    }

    /** e(x) = 1 − f·q + (1 − q)·e(x + 1). */
    private static void stepBack(double[] e, double[] best, double[] factor, double f) {
        if (best[0] >= 1 && best[best.length - 1] >= 1) {
            Arrays.fill(e, 1 - f);
            return;
        }
        for (int i = 0; i < e.length; i++) {
            e[i] += 1 - Factors.disturbed(best[i], factor[i], f) * (f + e[i]);
        }
    }

    private double answer(Question question, double[][] drawn) {
        return question.of(new DeathProbabilities(
                question.age(), age -> factors.q(drawn, question.sex(), age, yearAt(question, age))));
    }
}
