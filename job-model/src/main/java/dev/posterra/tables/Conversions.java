package dev.posterra.tables;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Text;
import dev.posterra.tables.Unit.Dimension;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Brings a sheet's columns to seconds, degrees, ohm metres and one unit of length, and says what it changed. */
final class Conversions {
    private final Sheet sheet;
    private final Intake intake;
    private final Map<String, Unit> units = new LinkedHashMap<>();
    private final Map<String, List<String>> changes = new LinkedHashMap<>();

    private Conversions(Sheet sheet) {
        this.sheet = sheet;
        intake = sheet.intake;
    }

    static void apply(Sheet sheet) {
        new Conversions(sheet).apply();
    }

    private void apply() {
        List<String> measured = sheet.headings.keySet().stream()
                .filter(name -> dimension(name) != Dimension.NONE)
                .toList();
        measured.forEach(name -> stated(name, dimension(name)).ifPresent(unit -> units.put(name, unit)));
        for (Dimension dimension : List.of(Dimension.LENGTH, Dimension.TIME, Dimension.VELOCITY, Dimension.SLOWNESS)) {
            fillIn(
                    dimension,
                    measured.stream()
                            .filter(name ->
                                    dimension(name) == dimension && !(name.equals("period") && sheet.has("time")))
                            .toList());
        }
        List<String> withLength =
                measured.stream().filter(name -> holdsLength(dimension(name))).toList();
        sheet.lengthUnit = intake.text(UploadOption.LENGTH_UNIT)
                .map(Unit::named)
                .or(() -> withLength.stream()
                        .map(units::get)
                        .filter(Objects::nonNull)
                        .findFirst())
                .map(unit -> sheet.header.subject() == Subject.SOUNDING ? "m" : unit.lengthUnit())
                .orElse(null);
        for (String name : withLength) {
            if (sheet.lengthUnit != null && !units.containsKey(name)) {
                UploadOption option =
                        dimension(name) == Dimension.LENGTH ? UploadOption.LENGTH_UNIT : UploadOption.VELOCITY_UNIT;
                throw Intake.refusal(
                        option,
                        "Other columns have a unit of length, but " + name + " has none. Give " + option.key() + "=.");
            }
        }
        if (sheet.has(Layout.SIGMA) && !sheet.relativeSigma) {
            readSigma();
        }
        units.forEach(this::convert);
        changes.forEach((change, names) -> intake.warn(
                String.join(", ", names) + (names.size() > 1 ? " were" : " was") + " converted " + change + "."));
    }

    private static boolean holdsLength(Dimension dimension) {
        return dimension == Dimension.LENGTH || dimension == Dimension.VELOCITY || dimension == Dimension.SLOWNESS;
    }

    private Heading heading(String name) {
        return requireNonNull(sheet.headings.get(name));
    }

    private Dimension dimension(String name) {
        return requireNonNull(heading(name).term()).dimension();
    }

    private Optional<Unit> stated(String name, Dimension dimension) {
        Heading heading = heading(name);
        Optional<Unit> unit = Unit.find(heading.unit()).filter(found -> found.dimension() == dimension);
        if (unit.isEmpty() && !heading.unit().isEmpty()) {
            throw sheet.header.refusal("the unit " + Text.quote(heading.unit()) + " of " + Text.quote(heading.text())
                    + " is none of " + String.join(", ", Unit.symbols(dimension))
                    + ". Convert the column, or name it and its unit with columns=.");
        }
        return unit;
    }

    /** Gives a unit to the columns of one dimension that state none: the option's, or that of all the others. */
    private void fillIn(Dimension dimension, List<String> names) {
        if (names.isEmpty()) {
            return;
        }
        UploadOption option = dimension == Dimension.TIME
                ? UploadOption.TIME_UNIT
                : dimension == Dimension.LENGTH || !intake.has(UploadOption.VELOCITY_UNIT)
                        ? UploadOption.LENGTH_UNIT
                        : UploadOption.VELOCITY_UNIT;
        Optional<Unit> given = intake.text(option).map(symbol -> {
            String length = symbol.replace("/s", "");
            return Unit.find(
                            dimension == Dimension.SLOWNESS
                                    ? "s/" + length
                                    : option == UploadOption.LENGTH_UNIT && dimension == Dimension.VELOCITY
                                            ? length + "/s"
                                            : symbol)
                    .orElseThrow(() -> Intake.refusal(option, "Give a slowness's unit with columns= instead."));
        });
        List<Unit> stated = names.stream()
                .map(units::get)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        List<String> bare =
                names.stream().filter(name -> !units.containsKey(name)).toList();
        boolean ownOption = option != UploadOption.LENGTH_UNIT || dimension == Dimension.LENGTH;
        if (ownOption && given.isPresent() && !stated.isEmpty() && !stated.contains(given.get())) {
            throw Intake.refusal(
                    option,
                    "The file gives "
                            + names.stream()
                                    .filter(units::containsKey)
                                    .findFirst()
                                    .orElseThrow() + " in "
                            + stated.get(0).symbol()
                            + ". Leave this out; or, if the file is wrong, name the columns and"
                            + " their units with columns=.");
        }
        given.or(() -> stated.stream().findFirst().filter(any -> stated.size() == 1))
                .ifPresent(unit -> bare.forEach(name -> {
                    units.put(name, unit);
                    if (given.isEmpty() && !name.equals("geometricFactor")) {
                        intake.warn(
                                name + " has no unit, and was taken to be in " + unit.symbol() + " as the others are.");
                    }
                }));
    }

    /** An error is a share, or in a unit of its own, or else in that of what it is the error of. */
    private void readSigma() {
        Optional<Unit> share =
                Unit.find(heading(Layout.SIGMA).unit()).filter(unit -> unit.dimension() == Dimension.SHARE);
        if (share.isPresent()) {
            double[] values = sheet.numbers(Layout.SIGMA);
            Arrays.setAll(values, row -> share.get().convert(values[row], Unit.named("relative")));
            sheet.relativeSigma = true;
            intake.warn("The errors are relative, and were multiplied by the observed values.");
        } else {
            String owner = Stream.of("velocity", "slowness")
                    .filter(sheet::has)
                    .findFirst()
                    .orElse(Map.of(Subject.TRAVELTIME, "time", Subject.DISPERSION, "velocity")
                            .getOrDefault(sheet.header.subject(), "apparentResistivity"));
            Dimension dimension = sheet.header.subject().term(owner).dimension();
            Optional<Unit> own = stated(Layout.SIGMA, dimension);
            if (own.isPresent() && holdsLength(dimension) && sheet.lengthUnit == null) {
                throw Intake.refusal(
                        UploadOption.VELOCITY_UNIT,
                        "sigma has a unit, but " + owner + " has none. Give velocityUnit=.");
            }
            own.or(() -> Optional.ofNullable(units.get(owner))).ifPresent(unit -> units.put(Layout.SIGMA, unit));
        }
    }

    private void convert(String name, Unit unit) {
        Unit wanted = Unit.of(unit.dimension(), requireNonNullElse(sheet.lengthUnit, "m"));
        if (unit.size() != wanted.size()) {
            double[] values = sheet.numbers(name);
            Arrays.setAll(values, row -> unit.convert(values[row], wanted));
            changes.computeIfAbsent("from " + unit.symbol() + " to " + wanted.symbol(), any -> new ArrayList<>())
                    .add(name);
        }
    }
}
