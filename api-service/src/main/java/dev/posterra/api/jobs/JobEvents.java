package dev.posterra.api.jobs;

import dev.posterra.api.access.Caller;
import dev.posterra.api.requests.Limits;
import dev.posterra.api.requests.Refusal;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.JobStore;
import java.io.IOException;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;

/** Server-sent events, each the whole job as it stands, so a client that reconnects has missed nothing it needs. */
@Component
class JobEvents {
    private static final long POLL_MILLIS = 250;

    /** An unchanged job is sent again this often, which keeps proxies open and shows who has left. */
    private static final int POLLS_PER_REPEAT = 60;

    /** Also the most connections to the database that all streams together hold. */
    private static final int THREADS = 2;

    private final JobStore jobs;
    private final Semaphore places;
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(THREADS);
    private final Set<SseEmitter> open = ConcurrentHashMap.newKeySet();

    JobEvents(JobStore jobs, Limits limits) {
        this.jobs = jobs;
        places = new Semaphore(limits.streams());
    }

    /** Until the job ends, or the caller's key or token does. */
    SseEmitter follow(Caller caller, UUID job) {
        if (!places.tryAcquire()) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "Too many event streams are open. Poll the job instead, or have posterra.limits.streams raised.");
        }
        SseEmitter emitter = new SseEmitter();
        open.add(emitter);
        timer.execute(() -> poll(caller, job, emitter, null, 0));
        return emitter;
    }

    private void poll(Caller caller, UUID id, SseEmitter emitter, @Nullable JobStatus before, int polls) {
        try {
            JobStatus job = caller.admitted().getAsBoolean()
                    ? jobs.find(caller.project(), id).orElse(null)
                    : null;
            if (job != null && (!job.equals(before) || polls % POLLS_PER_REPEAT == 0)) {
                emitter.send(SseEmitter.event().data(job, MediaType.APPLICATION_JSON));
            }
            if (job != null && !job.state().isFinal()) {
                var unused = timer.schedule(
                        () -> poll(caller, id, emitter, job, polls + 1), POLL_MILLIS, TimeUnit.MILLISECONDS);
                return;
            }
        } catch (IOException | RuntimeException ended) {
            // The client left, or the database did. A client that is still there reconnects.
        }
        open.remove(emitter);
        places.release();
        emitter.complete();
    }

    /** Open streams would hold up a graceful shutdown. */
    @EventListener(ContextClosedEvent.class)
    void closeAll() {
        timer.shutdownNow();
        open.forEach(SseEmitter::complete);
    }
}
