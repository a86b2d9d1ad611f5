package org.lindstedt.property;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.lindstedt.property.Findings.Outcome;

/**
 * Random models whose Hopf points, cycles and multipliers are known in closed form. For a longer run:
 *
 * <pre>mvn test -Dtest=RandomModelTest -Dmodels=2000 -Dseed=1</pre>
 */
class RandomModelTest {
    @Test
    void noAnswerIsWrongAndFewAreRefused() {
        int models = Integer.getInteger("models", 30);
        long first = Long.getLong("seed", 1);
        boolean isVerbose = System.getProperty("models") != null;
        Map<Outcome, List<Long>> seeds = new EnumMap<>(Outcome.class);
        for (Outcome outcome : Outcome.values()) {
            seeds.put(outcome, new ArrayList<>());
        }
        for (long seed = first; seed < first + models; seed++) {
            Question question = Generator.question(seed);
            Findings findings = Examination.of(question);
            Outcome outcome = findings.outcome();
            seeds.get(outcome).add(seed);
            if (outcome == Outcome.WRONG || isVerbose && outcome != Outcome.RIGHT) {
                System.out.printf(
                        "seed %d: %s%n%s%s%n%s%n%n",
                        seed, outcome, question.circle().text(), question.commands(), findings);
            }
        }
        if (isVerbose) {
            seeds.forEach((outcome, list) -> System.out.println(outcome + " " + list.size()));
        }
        assertEquals(List.of(), seeds.get(Outcome.WRONG), "the seeds with a wrong answer");
        assertTrue(seeds.get(Outcome.REFUSED).size() <= models / 10, "refused: " + seeds.get(Outcome.REFUSED));
        assertTrue(seeds.get(Outcome.UNDECIDED).size() <= models / 10, "undecided: " + seeds.get(Outcome.UNDECIDED));
    }
}
