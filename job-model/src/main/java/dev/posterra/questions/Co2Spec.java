package dev.posterra.questions;

import dev.posterra.dispersion.Layering;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.interrogation.Answer;
import dev.posterra.interrogation.Co2Volume;
import dev.posterra.interrogation.LargestBody;
import dev.posterra.physics.Field;
import dev.posterra.rockphysics.Rock;
import dev.posterra.rockphysics.RockPrior;
import dev.posterra.rockphysics.SaturationTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Question type {@code co2-volume}. */
record Co2Spec(BodySpec body, RockPrior rock, boolean independentCells) implements QuestionSpec {
    private static final int ROCKS = 4000;
    private static final int CURVE_STEPS = 100;
    private static final double NOTABLE_SHARE = 0.01;

    /** The mean and the standard deviation of a property. */
    private record Property(double mean, double std) {}

    static Optional<QuestionSpec> read(Node request, Subject subject, Field field) {
        if (field.name().equals(Layering.VS)) {
            request.at("field").error("The saturation follows from the P velocity, and this field is the S velocity.");
            return Optional.empty();
        }
        Optional<BodySpec> body = BodySpec.read(request, subject, field);
        Optional<RockPrior> rock = readRock(request.at("rock"));
        boolean independent = request.at("independentCells").orDefault(false).bool();
        return body.flatMap(known -> rock.map(prior -> new Co2Spec(known, prior, independent)));
    }

    private static Optional<RockPrior> readRock(Node rock) {
        rock.expectObject("mineralBulkModulus, dryBulkModulus, dryShearModulus, waterBulkModulus, co2BulkModulus,"
                + " mineralDensity, waterDensity, co2Density and porosity");
        List<Property> properties = new ArrayList<>();
        for (String name : List.of("mineralBulk", "dryBulk", "dryShear", "waterBulk", "co2Bulk")) {
            properties.add(readProperty(rock.at(name + "Modulus"), 1e-6, 1000, "a modulus in GPa"));
        }
        for (String name : List.of("mineral", "water", "co2")) {
            properties.add(readProperty(rock.at(name + "Density"), 1e-6, 25, "a density in g/cm³"));
        }
        properties.add(readProperty(rock.at("porosity"), 1e-6, 0.999, "a fraction"));
        properties.add(readProperty(rock.at("brieExponent").orDefault(11), 1, 100, "a number"));
        rock.rejectUnknown();
        Rock mean = rock(properties, Property::mean);
        if (rock.isValid() && !mean.isPossible()) {
            rock.at("dryBulkModulus")
                    .error("No dry rock is stiffer than (1 - porosity) times its mineral, which is "
                            + Text.number((1 - mean.porosity()) * mean.mineralBulkModulus())
                            + " GPa. Correct this, porosity or mineralBulkModulus.");
        }
        return rock.isValid() ? Optional.of(new RockPrior(mean, rock(properties, Property::std))) : Optional.empty();
    }

    private static Property readProperty(Node given, double least, double most, String what) {
        String range = what + " from " + Text.number(least) + " to " + Text.number(most);
        DoublePredicate inRange = value -> value >= least && value <= most;
        if (!given.json().isObject()) {
            return new Property(given.number(inRange, range + ", or an object with its mean and std"), 0);
        }
        Property property = new Property(
                given.at("mean").number(inRange, range),
                given.at("std").number(std -> std >= 0 && std <= most, what + " from 0 to " + Text.number(most)));
        given.rejectUnknown();
        return property;
    }

    private static Rock rock(List<Property> properties, ToDoubleFunction<Property> part) {
        double[] p = properties.stream().mapToDouble(part).toArray();
        return new Rock(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7], p[8], p[9]);
    }

    @Override
    public Answer ask(Sampling sampling, Report report) {
        SaturationTable table = new SaturationTable(rock.draw(ROCKS, sampling.seed()));
        double kilometres = body.subject().metres() / 1000;
        LargestBody largest = body.locate(sampling, report);
        Co2Volume volume = new Co2Volume(largest, table, kilometres, independentCells, sampling.seed());
        Answer answer = Answer.of(volume, sampling.set()).orElseThrow();
        body.describe(largest, report);
        reportOffCurve(volume, table.slowest() / kilometres, table.fastest() / kilometres, report);

        SaturationTable.Joint joint = table.joint();
        double[] saturations = IntStream.rangeClosed(0, CURVE_STEPS)
                .mapToDouble(k -> (double) k / CURVE_STEPS)
                .toArray();
        DoubleUnaryOperator inModelUnit = velocity -> velocity / kilometres;
        report.details
                .putObject("velocitySaturation")
                .putPOJO("saturations", saturations)
                .putPOJO(
                        "velocities",
                        Arrays.stream(saturations)
                                .map(rock.mean()::velocity)
                                .map(inModelUnit)
                                .toArray())
                .putPOJO("saturationEdges", joint.saturationEdges())
                .putPOJO(
                        "velocityEdges",
                        Arrays.stream(joint.velocityEdges()).map(inModelUnit).toArray())
                .putPOJO("probability", joint.probability());
        return answer;
    }

    private void reportOffCurve(Co2Volume volume, double slowest, double fastest, Report report) {
        double share = (double) (volume.faster() + volume.slower()) / Math.max(1, volume.cells());
        report.summary
                .putObject("offCurve")
                .put("cells", volume.cells())
                .put("faster", volume.faster())
                .put("slower", volume.slower())
                .put("share", share)
                .put("slowestVelocity", slowest)
                .put("fastestVelocity", fastest);
        if (share >= NOTABLE_SHARE) {
            report.warnings.add("This rock can have " + Text.number(slowest, 4) + " to " + Text.number(fastest, 4) + " "
                    + body.region().field().unit() + ". Of the body's cells, "
                    + Report.percent((double) volume.faster() / volume.cells()) + " are faster and were given no CO₂; "
                    + Report.percent((double) volume.slower() / volume.cells())
                    + " are slower and were taken as the slowest. Check the rock and the threshold.");
        }
    }
}
