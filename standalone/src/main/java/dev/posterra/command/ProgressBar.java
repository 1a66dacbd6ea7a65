package dev.posterra.command;

import dev.posterra.documents.Text;
import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import tools.jackson.databind.JsonNode;

/** Shows how far a job is: on one line that is redrawn in a terminal, and on a few lines anywhere else. */
final class ProgressBar {
    private static final int CELLS = 24;
    private static final Duration BETWEEN_LINES = Duration.ofSeconds(3);

    private final PrintStream out;
    private final boolean redraw;
    private Instant lastLine = Instant.MIN;
    private boolean begun;

    ProgressBar(PrintStream out, boolean redraw) {
        this.out = out;
        this.redraw = redraw;
    }

    void show(JsonNode job) {
        boolean ended = job.hasNonNull("finishedAt");
        boolean begins = !begun && job.at("/progress/iteration").asLong() > 0;
        begun |= begins;
        if (redraw) {
            out.print("\r" + describe(job) + "\033[K" + (ended ? "\n" : ""));
        } else if (begins || ended || Instant.now().isAfter(lastLine.plus(BETWEEN_LINES))) {
            out.println(describe(job));
            lastLine = Instant.now();
        }
        out.flush();
    }

    static String describe(JsonNode job) {
        JsonNode progress = job.path("progress");
        String state = job.path("state").asString();
        long done = progress.path("iteration").asLong();
        long all = progress.path("iterations").asLong();
        double share = state.equals("succeeded") ? 1 : (double) done / all;
        int filled = (int) (CELLS * share);
        String status = state.equals("running") && progress.hasNonNull("etaSeconds")
                ? "ETA " + Terminal.duration(progress.path("etaSeconds").asDouble())
                : state;
        return String.format(
                Locale.ROOT,
                "[%s%s] %3d%%  %d/%d  %s%s",
                "#".repeat(filled),
                "-".repeat(CELLS - filled),
                (int) (100 * share),
                done,
                all,
                progress.hasNonNull("objective")
                        ? (job.path("method").asString("").matches("advi-.*|psvi|flow") ? "ELBO " : "objective ")
                                + Text.number(progress.path("objective").asDouble(), 5) + "  "
                        : "",
                status);
    }
}
