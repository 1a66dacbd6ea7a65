package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads SEG-Y of revisions 0 to 2. One pass checks every trace and gathers its header; samples stay in the file. */
final class SegyReader {
    private static final int BYTES_AT_ONCE = 1 << 20;
    private static final TraceField[] FIELDS = TraceField.values();

    private final Content content;
    private final Intake intake;
    private final SegyHeader file;
    private final TraceHeader first;
    private final Map<TraceField, Integer> moved = new EnumMap<>(TraceField.class);

    /** A field has a column only once a trace gives it a value. */
    private final Map<TraceField, double[]> fields = new EnumMap<>(TraceField.class);

    private final BitSet dead = new BitSet();
    private long unnormalised;
    private boolean intervalsDiffer;

    private SegyReader(Content content, Intake intake) {
        this.content = content;
        this.intake = intake;
        file = SegyHeader.read(content, intake);
        Intake.checkRows((double) file.traces());
        first = TraceHeader.of(bytes(content, file, 0, 1), file);
        intake.number(UploadOption.INLINE_BYTE).ifPresent(at -> moved.put(TraceField.INLINE, at.intValue() - 1));
        intake.number(UploadOption.CROSSLINE_BYTE).ifPresent(at -> moved.put(TraceField.CROSSLINE, at.intValue() - 1));
    }

    static Reading read(Content content, Intake intake) {
        return new SegyReader(content, intake).read();
    }

    private Reading read() {
        int count = (int) file.traces();
        int atOnce = Math.max(1, BYTES_AT_ONCE / file.traceBytes());
        for (int done = 0; done < count; done += atOnce) {
            ByteBuffer bytes = bytes(content, file, done, Math.min(atOnce, count - done));
            for (int k = 0; k < Math.min(atOnce, count - done); k++) {
                ByteBuffer trace =
                        bytes.slice(k * file.traceBytes(), file.traceBytes()).order(file.order());
                TraceHeader header = TraceHeader.of(trace, file);
                checkSampling(header, done + k);
                checkSamples(trace, done + k);
                gather(header, done + k);
            }
        }
        // An IBM float's first hexadecimal digit is never 0, but about one IEEE float in sixteen looks so.
        if (!intake.has(UploadOption.SAMPLE_FORMAT) && unnormalised * 100 > file.traces() * file.samples()) {
            intake.warn("The header says IBM floats, but " + unnormalised + " samples are not normalised, as happens"
                    + " when they are IEEE floats. If they are, give sampleFormat=ieee.");
        }
        if (intervalsDiffer) {
            intake.warn("The traces' headers differ in their sample interval. The binary header says that its own holds"
                    + " for all, and that was taken.");
        }
        String lengthUnit = convertLengths();
        Table table = new Table(count, columns(), lengthUnit).with(Layout.TRACES.observed(), traces());
        return intake.finish(Reading.SEGY, Layout.TRACES.kind(), withoutDead(table));
    }

    private static ByteBuffer bytes(Content content, SegyHeader file, int trace, int count) {
        return ByteBuffer.wrap(content.bytes(file.position(trace), count * file.traceBytes()))
                .order(file.order());
    }

    private void checkSampling(TraceHeader trace, int index) {
        if (!file.fixedLength()
                && (differ(trace.samples(), first.samples()) || trace.headerBytes() != file.headerBytes())) {
            throw InvalidInputException.unusable("Trace " + (index + 1) + " has another number of samples or headers"
                    + " than the file's others. Write the file again with one length.");
        }
        if (!intake.has(UploadOption.SAMPLE_INTERVAL) && differ(trace.interval(), first.interval())) {
            if (!file.fixedLength() || file.microseconds() == 0) {
                throw Intake.refusal(
                        UploadOption.SAMPLE_INTERVAL,
                        "Trace " + (index + 1) + " has another sample interval than the first. Resample the file, or"
                                + " give sampleInterval= in seconds if the headers are wrong.");
            }
            intervalsDiffer = true;
        }
        if (!intake.has(UploadOption.START_TIME) && trace.delay() != first.delay()) {
            throw Intake.refusal(
                    UploadOption.START_TIME,
                    "Trace " + (index + 1) + " starts at " + Text.number(trace.delay()) + " s and the first at "
                            + Text.number(first.delay())
                            + " s. Shift them to one start, or give startTime= in seconds if the headers are wrong.");
        }
    }

    /** Zero stands for unknown. */
    private static boolean differ(double one, double other) {
        return one != other && one != 0 && other != 0;
    }

    private void checkSamples(ByteBuffer trace, int index) {
        SampleFormat format = file.format();
        for (int at = file.headerBytes(); at < trace.limit(); at += format.width) {
            if (!Float.isFinite((float) format.at(trace, at))) {
                throw InvalidInputException.unusable(
                        "Trace " + (index + 1) + " has a sample that is not a finite"
                                + " 32-bit number. Mend it, or give sampleFormat=ibm or ieee if the header names the wrong one.");
            }
            if (format == SampleFormat.IBM_32
                    && (trace.getInt(at) & 0xf00000) == 0
                    && (trace.getInt(at) & 0xfffff) != 0) {
                unnormalised++;
            }
        }
    }

    private void gather(TraceHeader trace, int index) {
        for (TraceField field : FIELDS) {
            double value = trace.value(field, moved.getOrDefault(field, field.position));
            if (value != 0) {
                column(field)[index] = value;
            }
        }
        dead.set(index, trace.isDeadOrAuxiliary());
    }

    private double[] column(TraceField field) {
        return fields.computeIfAbsent(field, any -> {
            intake.reserve((double) Double.BYTES * (double) file.traces());
            return new double[(int) file.traces()];
        });
    }

    /** Seconds of arc, degrees, or degrees, minutes and seconds. A unit of length in the options says otherwise. */
    private boolean isGeographic() {
        int units = first.coordinateUnits();
        return units >= 2 && units <= 4 && !intake.has(UploadOption.LENGTH_UNIT);
    }

    private @Nullable String convertLengths() {
        Optional<Unit> unit = intake.text(UploadOption.LENGTH_UNIT)
                .or(() -> Optional.ofNullable(Map.of(1, "m", 2, "ft").get(file.measurementSystem())))
                .map(Unit::named);
        fields.forEach((field, values) -> {
            if (field.isCoordinate() && isGeographic()) {
                Arrays.setAll(values, k -> degrees(values[k]));
            } else if (field.isLength() && unit.isPresent()) {
                Unit wanted = Unit.named(unit.get().lengthUnit());
                Arrays.setAll(values, k -> unit.get().convert(values[k], wanted));
                if (!wanted.equals(unit.get())) {
                    intake.warn("The headers' lengths were converted from "
                            + unit.get().symbol() + " to m.");
                }
            }
        });
        return unit.map(Unit::lengthUnit).orElse(null);
    }

    private double degrees(double value) {
        double size = Math.abs(value);
        return switch (first.coordinateUnits()) {
            case 2 -> value / 3600;
            case 3 -> value;
            default ->
                Math.copySign(Math.floor(size / 1e4) + Math.floor(size % 1e4 / 100) / 60 + size % 100 / 3600, value);
        };
    }

    private Map<String, Table.Column> columns() {
        if (Stream.of(TraceField.RECEIVER_X, TraceField.RECEIVER_Y, TraceField.RECEIVER_ELEVATION)
                .noneMatch(fields::containsKey)) {
            intake.warn("The trace headers give no positions of receivers, so those are all 0.");
        }
        if (isGeographic()) {
            intake.warn("The headers' coordinates are longitudes and latitudes, and a job needs lengths. Project them,"
                    + " or give lengthUnit= if they are lengths after all.");
        }
        double[] sourceZ = column(TraceField.SOURCE_DEPTH);
        double[] surface = fields.remove(TraceField.SOURCE_ELEVATION);
        double[] receiverZ = column(TraceField.RECEIVER_ELEVATION);
        for (int k = 0; k < sourceZ.length; k++) {
            sourceZ[k] -= surface == null ? 0 : surface[k];
            receiverZ[k] = 0 - receiverZ[k];
        }
        if (Arrays.stream(receiverZ).anyMatch(z -> z < 0)) {
            intake.warn("z is depth, positive down, so a receiver with a positive elevation has a negative z.");
        }
        Stream.of(TraceField.SOURCE_X, TraceField.SOURCE_Y, TraceField.RECEIVER_X, TraceField.RECEIVER_Y)
                .forEach(this::column);
        Map<String, Table.Column> columns = new LinkedHashMap<>();
        fields.forEach((field, values) -> {
            String name = field.column.replaceFirst("Depth|Elevation", "Z");
            columns.put(
                    isGeographic() ? name.replaceFirst("X$", "Lon").replaceFirst("Y$", "Lat") : name,
                    new Table.Numbers(values));
        });
        return columns;
    }

    private Table.Traces traces() {
        double inTrace = first.interval();
        double microseconds = file.microseconds() > 0 ? file.microseconds() : inTrace;
        if (!intake.has(UploadOption.SAMPLE_INTERVAL) && microseconds == 0) {
            intake.warn(
                    "The headers give no sample interval. Give sampleInterval= in seconds, unless this is a model.");
        } else if (!intake.has(UploadOption.SAMPLE_INTERVAL) && inTrace != 0 && Math.abs(inTrace - microseconds) >= 1) {
            intake.warn("The binary header's sample interval of " + Text.number(microseconds)
                    + " µs was taken, but the trace headers give " + Text.number(inTrace)
                    + " µs. If that is right, give sampleInterval=" + Text.number(inTrace / 1e6) + ".");
        }
        return new Table.Traces(
                file.samples(),
                intake.number(UploadOption.START_TIME).orElse(first.delay()),
                intake.number(UploadOption.SAMPLE_INTERVAL).orElse(microseconds > 0 ? microseconds / 1e6 : Double.NaN),
                (row, trace) -> {
                    ByteBuffer bytes = bytes(content, file, row, 1);
                    for (int k = 0; k < file.samples(); k++) {
                        trace[k] = (float) file.format().at(bytes, file.headerBytes() + k * file.format().width);
                    }
                });
    }

    private Table withoutDead(Table table) {
        boolean drop = intake.is(UploadOption.DEAD_TRACES, "drop");
        if (dead.isEmpty()) {
            return table;
        }
        String found =
                dead.cardinality() + " traces are marked dead or auxiliary, from trace " + (dead.nextSetBit(0) + 1);
        if (drop && dead.cardinality() == table.rowCount()) {
            throw Intake.refusal(UploadOption.DEAD_TRACES, found + ", and no others would be left. Leave this out.");
        }
        intake.warn(
                found + (drop ? ", and were left out." : ", and were kept. Give deadTraces=drop to leave them out."));
        intake.reserve(
                drop
                        ? (double) Double.BYTES
                                * table.rowCount()
                                * table.columns().size()
                        : 0);
        return drop ? table.where(row -> !dead.get(row)) : table;
    }
}
