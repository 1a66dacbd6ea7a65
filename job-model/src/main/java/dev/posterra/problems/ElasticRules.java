package dev.posterra.problems;

import static java.util.Objects.requireNonNull;

import dev.posterra.dispersion.DensityRule;
import dev.posterra.dispersion.Layering;
import dev.posterra.dispersion.VpRule;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rules that give Vp from Vs and the density from Vp, and the check that Vp suits Vs. */
final class ElasticRules {
    private ElasticRules() {}

    /** Nothing, if the rule is bad. */
    static Optional<VpRule> readVp(Node rule) {
        rule.expectObject("a type and its settings, such as {\"type\": \"ratio\", \"ratio\": 1.73}");
        return rule.at("type").choice(List.of("linear", "ratio", "brocher")).flatMap(type -> {
            double slope = switch (type) {
                case "linear" -> rule.at("slope").number();
                case "ratio" ->
                    rule.at("ratio").number(ratio -> ratio > Layering.LEAST_VP_OVER_VS, "Vp/Vs, which is above 1.155");
                default -> 0;
            };
            double intercept =
                    type.equals("linear") ? rule.at("intercept").orDefault(0).number() : 0;
            rule.rejectUnknown();
            return Optional.of(type).filter(any -> rule.isValid()).map(known -> switch (known) {
                case "linear" -> new VpRule.Linear(slope, intercept);
                case "ratio" -> new VpRule.Ratio(slope);
                default -> new VpRule.Brocher();
            });
        });
    }

    static Optional<DensityRule> readDensity(Node rule) {
        rule.expectObject("a type and its settings, such as {\"type\": \"gardner\"}");
        return rule.at("type").choice(List.of("gardner", "brocher", "constant")).flatMap(type -> {
            double value = type.equals("constant") ? rule.at("value").positive() : 0;
            rule.rejectUnknown();
            return Optional.of(type).filter(any -> rule.isValid()).map(known -> switch (known) {
                case "gardner" -> new DensityRule.Gardner();
                case "constant" -> new DensityRule.Constant(value);
                default -> new DensityRule.Brocher();
            });
        });
    }

    /** Refuses a node where no Vs that is allowed has a Vp fast enough for a solid. */
    static void check(Map<String, ProblemSpec.Range> ranges, @Nullable VpRule rule, LengthUnit unit) {
        ProblemSpec.Range vs = requireNonNull(ranges.get(Layering.VS));
        ProblemSpec.Range culprit = ranges.getOrDefault(Layering.VP, vs);
        for (int node = 0; node < vs.size(); node++) {
            double least = vs.least().applyAsDouble(node);
            double most = vs.most().applyAsDouble(node);
            double vp = rule == null ? culprit.most().applyAsDouble(node) : rule.vp(least, 1 / unit.perKilometre);
            boolean possible = vp > Layering.LEAST_VP_OVER_VS * least
                    || (rule != null && rule.vp(most, 1 / unit.perKilometre) > Layering.LEAST_VP_OVER_VS * most);
            if (!possible) {
                culprit.node()
                        .error("At node " + node + ", Vp is " + Text.number(vp) + " where Vs is " + Text.number(least)
                                + ", but a solid's Vp is above 1.155 times its Vs. "
                                + (rule == null
                                        ? "Correct vp or vs."
                                        : "Correct vs, /problem/vp or /problem/lengthUnit."));
                return;
            }
        }
    }
}
