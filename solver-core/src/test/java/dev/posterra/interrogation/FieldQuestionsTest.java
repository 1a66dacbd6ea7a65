package dev.posterra.interrogation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.region.Region;
import dev.posterra.region.Span;
import dev.posterra.sounding.SoundingPhysics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FieldQuestionsTest {
    private static final Field MAP =
            new Field("velocity", "km/s", Grid.of(new Axis("y", "km", 0, 2, 3), new Axis("x", "km", 0, 1, 4)));
    private static final List<Field> OF_MAP = List.of(Field.of("offset", "s", 1), MAP);
    private static final double[] MAP_MODEL = {9, 1, 1, 3, 3, 3, 1, 3, 1, 3, 3, 3, 3};
    private static final List<Field> OF_LAYERS = SoundingPhysics.fields(3, "m", 0);
    private static final double[] LAYERED_MODEL = {10, 5, 100, 200, 400};

    @Test
    void regionsAreReadByTheSizesOfTheirCells() {
        FieldQuestions map = FieldQuestions.of(OF_MAP, "velocity");
        Region row = Region.of(Map.of("y", Span.at(2)));

        assertThat(map.mean(row).valueOf(0, MAP_MODEL)).isCloseTo((1.5 + 1 + 3 + 0.5) / 3, within(1e-12));
        assertThat(map.largestBody(Region.EVERYWHERE, Side.BELOW, 2).valueOf(0, MAP_MODEL))
                .isCloseTo(0.5 + 1 + 2, within(1e-12));
    }

    @Test
    void layersAreReadByDepth() {
        FieldQuestions layers = FieldQuestions.of(OF_LAYERS, "resistivity");

        assertThat(layers.depthTo(Side.ABOVE, 300).valueOf(0, LAYERED_MODEL)).isEqualTo(15);
        assertThat(layers.integral(new Span(5, 20), value -> value).valueOf(0, LAYERED_MODEL))
                .isEqualTo(500 + 1000 + 2000);
        assertThat(layers.timeAveragedVelocity(new Span(0, 30)).valueOf(0, LAYERED_MODEL))
                .isCloseTo(30 / (0.1 + 0.025 + 0.0375), within(1e-9));
    }

    @Test
    void aQuestionThatTheFieldCannotAnswerIsRefused() {
        FieldQuestions map = FieldQuestions.of(OF_MAP, "velocity");
        Map<String, Runnable> faults = Map.of(
                "Use one of [offset, velocity]", () -> FieldQuestions.of(OF_MAP, "vs"),
                "has [y, x]", () -> map.mean(Region.of(Map.of("z", Span.at(0)))),
                "holds no node", () -> map.mean(Region.of(Map.of("x", new Span(7, 8)))),
                "layered model", () -> map.depthTo(Side.ABOVE, 2),
                "finite bottom",
                        () -> FieldQuestions.of(OF_LAYERS, "resistivity").timeAveragedVelocity(Span.at(3)));

        faults.forEach((words, fault) ->
                assertThatIllegalArgumentException().isThrownBy(fault::run).withMessageContaining(words));
    }
}
