package dev.posterra.problems;

import dev.posterra.documents.Node;
import java.util.List;
import java.util.Optional;

/** A problem's {@code lengthUnit}. */
enum LengthUnit {
    M("m", 1000),
    KM("km", 1);

    final String symbol;
    final double perKilometre;

    LengthUnit(String symbol, double perKilometre) {
        this.symbol = symbol;
        this.perKilometre = perKilometre;
    }

    /** Kilometres stand in for a bad value, so that checking can go on. */
    static LengthUnit read(Node problem) {
        return problem.at("lengthUnit").choice(List.of(M.symbol, KM.symbol)).equals(Optional.of(M.symbol)) ? M : KM;
    }
}
