package dev.posterra.inversion;

import dev.posterra.density.Noise;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.reuse.Start;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Physics, noise and a prior that go together. */
record Problem(Physics physics, Noise noise, Prior prior) {
    Problem {
        if (physics.dataCount() != noise.dataCount()) {
            throw new IllegalArgumentException("The physics predicts " + physics.dataCount() + " data, but "
                    + noise.dataCount() + " were observed. Give one observation for each prediction.");
        }
        if (!prior.fields().equals(fieldsOf(physics, noise))) {
            throw new IllegalArgumentException("The prior is over " + prior.fields() + ", but a model has "
                    + fieldsOf(physics, noise) + ". Make it from the physics' fields, through Noise.withScale if"
                    + " the noise's scale is inferred.");
        }
        if (prior.dimension() == 0) {
            throw new IllegalArgumentException("The prior fixes every value, so there is nothing to infer.");
        }
        checkParts(physics);
    }

    private static List<Field> fieldsOf(Physics physics, Noise noise) {
        return noise.infersScale() ? Noise.withScale(physics.fields()) : physics.fields();
    }

    /** A datum that no part has, or that two have, would give a wrong posterior without any other sign. */
    private static void checkParts(Physics physics) {
        BitSet seen = new BitSet();
        for (int part = 0; part < physics.partCount(); part++) {
            for (int datum : physics.dataIndices(part)) {
                if (datum < 0 || datum >= physics.dataCount() || seen.get(datum)) {
                    throw badParts("Part " + part + " has datum " + datum + ", which is taken or out of range.");
                }
                seen.set(datum);
            }
        }
        if (seen.cardinality() < physics.dataCount()) {
            throw badParts("No part has datum " + seen.nextClearBit(0) + ".");
        }
    }

    private static IllegalArgumentException badParts(String fault) {
        return new IllegalArgumentException(fault + " The physics' dataIndices must give each datum to one part.");
    }

    static Prior priorOf(Physics physics, Noise noise, Map<String, ? extends Marginal> byField) {
        List<Field> fields = fieldsOf(physics, noise);
        List<String> names = fields.stream().map(Field::name).toList();
        if (!byField.keySet().equals(Set.copyOf(names))) {
            throw new IllegalArgumentException("There are priors for " + new TreeSet<>(byField.keySet())
                    + ", but a model has the fields " + names + ". Give one for each.");
        }
        List<Marginal> marginals = new ArrayList<>();
        fields.forEach(field -> marginals.addAll(Collections.nCopies(field.size(), byField.get(field.name()))));
        return new Prior(fields, marginals);
    }

    void checkStart(Posterior earlier) {
        Field first = prior.fields().get(0);
        if (Start.counterpart(earlier.fields(), first).isEmpty()) {
            throw new IllegalArgumentException("The earlier posterior has no field like " + first
                    + ". Their nodes may differ, but not their names, units or axes.");
        }
    }
}
