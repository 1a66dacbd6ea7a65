package dev.posterra.tables;

import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the dispersion curves of SURF96, of Geopsy's dinver and gpdc, and of swprepost. */
final class CurveFormats {
    private static final Pattern SURF96 = Pattern.compile("(?i)[\\s\"]*SURF96[\\s,;\"]+[RL][\\s,;\"]");
    private static final Pattern GEOPSY_HEADER =
            Pattern.compile("(?i)#\\s*\\|\\s*Frequency \\(Hz\\)\\s*\\|\\s*Slowness \\(s/m\\)");
    private static final Pattern GEOPSY_WAVE = Pattern.compile("(?i)#\\s*\\d+ (Rayleigh|Love) dispersion mode");
    private static final Pattern GEOPSY_MODE = Pattern.compile("(?i)#\\s*Mode (\\d{1,3})\\s*$");
    private static final Pattern SWPREPOST =
            Pattern.compile("(?i)[\\s\"]*+#\\s*+(swprepost v|Frequency\\W++Velocity\\W++Velstd\\W*+$)");
    private static final Pattern DESCRIPTION = Pattern.compile("(?i)\"?#\\s*(rayleigh|love) (\\d{1,3})[\\s,;\"]*");

    private CurveFormats() {}

    static boolean isSurf96(List<String> head) {
        return starts(head, SURF96);
    }

    static boolean isDinver(List<String> head) {
        return starts(head, GEOPSY_HEADER) || starts(head, GEOPSY_WAVE);
    }

    static boolean isSwprepost(List<String> head) {
        return starts(head, SWPREPOST);
    }

    private static boolean starts(List<String> head, Pattern pattern) {
        return head.stream().anyMatch(line -> pattern.matcher(line).lookingAt());
    }

    /** SURF96, R or L, C or U, a flag, the mode, then period, velocity and error. Type G is an attenuation. */
    static Reading readSurf96(Lines lines, Intake intake) {
        String unit = intake.text(UploadOption.VELOCITY_UNIT).orElse("km/s");
        Gatherer rows = new Gatherer(Header.named("wave,kind,mode,period,velocity (" + unit + "),sigma"), intake);
        boolean begun = false;
        for (Row row = Delimited.nextFields(lines); row != null; row = Delimited.nextFields(lines)) {
            boolean isRecord = row.cell(0).equalsIgnoreCase("SURF96");
            if (!begun && !isRecord && row.numbers() < 3) {
                intake.warn("The text above the first SURF96 line was skipped.");
            } else if (!isRecord || row.filled() < 8 || !(row.cell(1) + row.cell(2)).matches("(?i)[RL][CUG]")) {
                throw Intake.refusal(
                        row.line(),
                        row.shown() + " is not SURF96, R or L, C or U, a flag, mode, period, velocity and error.");
            } else if (row.cell(2).equalsIgnoreCase("G")) {
                intake.warn("Lines of type G are attenuations, and were left out.");
            } else {
                rows.add(row.line(), row.cell(1), row.cell(2), row.cell(4), row.cell(5), row.cell(6), row.cell(7));
            }
            begun |= isRecord;
        }
        return rows.finish(Formats.SURF96);
    }

    /** Frequency, slowness, and perhaps its deviation, a weight and whether the point is valid. */
    static Reading readDinver(Lines lines, Intake intake) {
        Gatherer rows = new Gatherer(Header.named("frequency,slowness (s/m),sigma,wave,mode"), intake);
        String wave = "";
        String mode = "";
        boolean begun = false;
        for (String line = lines.next(); line != null; line = lines.next()) {
            Matcher waves = GEOPSY_WAVE.matcher(line);
            Matcher modes = GEOPSY_MODE.matcher(line);
            Row row = new Row(lines.number(), Lines.isComment(line) ? List.of() : Delimited.fields(line));
            if (waves.lookingAt()) {
                wave = waves.group(1);
            } else if (modes.lookingAt()) {
                mode = modes.group(1);
                begun = false;
            } else if (begun
                    && line.matches("(?i)#\\s*(Curve name|Begin curve log|\\|\\s*Frequency|Layered model).*")) {
                throw Intake.refusal(
                        lines.number(),
                        "a second curve starts here. Split the file, or put a line such as '# Mode 1' above each curve.");
            } else if (row.filled() == 1 || row.filled() > 5) {
                throw Intake.refusal(
                        row.line(), row.shown() + " is not frequency, slowness, deviation, weight and a flag.");
            } else if (row.cell(4).equals("0")) {
                intake.warn("Points that are marked as not valid were left out.");
            } else if (row.filled() > 0) {
                rows.add(
                        row.line(),
                        row.cell(0),
                        row.cell(1),
                        row.cell(2),
                        wave.isEmpty() ? assumed(intake, UploadOption.WAVE, "rayleigh") : wave,
                        mode.isEmpty() ? assumed(intake, UploadOption.MODE, "0") : mode);
                begun = true;
            }
        }
        Sheet sheet = rows.sheet(false);
        sheet.put("kind", Collections.nCopies(sheet.rowCount(), assumed(intake, UploadOption.KIND, "phase")));
        return sheet.finish(Formats.DINVER);
    }

    /** Hertz and metres a second. Since version 2, comments list the modes that the curve may be. */
    static Reading readSwprepost(Lines lines, Intake intake) {
        List<Matcher> described = lines.head().stream()
                .map(DESCRIPTION::matcher)
                .filter(Matcher::matches)
                .toList();
        Sheet sheet = TableReader.withColumns(lines, "frequency,velocity", intake);
        if (Stream.of("wave", "kind", "mode").anyMatch(sheet::has)) {
            return sheet.finish(Formats.SWPREPOST);
        }
        List<Matcher> left = described.stream()
                .filter(one -> intake.text(UploadOption.WAVE)
                                .map(one.group(1)::equalsIgnoreCase)
                                .orElse(true)
                        && intake.text(UploadOption.MODE)
                                .map(one.group(2)::equals)
                                .orElse(true))
                .toList();
        if (!described.isEmpty() && left.size() != 1) {
            throw Intake.refusal(
                    UploadOption.MODE,
                    "The file says that the curve is one of "
                            + Sheet.quoted(described.stream().map(one -> one.group(1) + " " + one.group(2)))
                            + ". Choose one with wave= and mode=.");
        }
        String wave = left.isEmpty()
                ? assumed(intake, UploadOption.WAVE, "rayleigh")
                : left.get(0).group(1);
        int mode = Integer.parseInt(
                left.isEmpty()
                        ? assumed(intake, UploadOption.MODE, "0")
                        : left.get(0).group(2));
        sheet.put("wave", Collections.nCopies(sheet.rowCount(), wave));
        sheet.put("kind", Collections.nCopies(sheet.rowCount(), assumed(intake, UploadOption.KIND, "phase")));
        sheet.put("mode", row -> mode);
        return sheet.finish(Formats.SWPREPOST);
    }

    /** The option, or else the program's own default. */
    private static String assumed(Intake intake, UploadOption option, String usual) {
        return intake.text(option).orElseGet(() -> {
            intake.warn("The file names no " + option.key() + ", so " + option.key() + "=" + usual
                    + " was taken. Give another if that is wrong.");
            return usual;
        });
    }
}
