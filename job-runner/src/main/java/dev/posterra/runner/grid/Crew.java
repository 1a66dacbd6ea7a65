package dev.posterra.runner.grid;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.ignite.cluster.ClusterNode;

/**
 * What an owner knows of each peer: the cores that it offers, the tasks that it has, and its slowness, which is the time
 * from sending it a task to its answer over that of a solve here. One that declines, fails or is late offers nothing until
 * it passes another audition, and the pause before that doubles each time.
 */
final class Crew {
    /** A helper within this factor of the usual pace may take even a batch's last task. */
    private static final double TOLERATED_SLOWNESS = 1.25;

    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

    /** After this, a peer that is still loading no longer keeps others from being asked. */
    private static final Duration HOPE = Duration.ofMinutes(1);

    private final int threads;
    private final Map<ClusterNode, Member> members = new HashMap<>();

    /**
     * What to expect of a task that has been placed.
     *
     * @param rounds of its helper's solves until it is done, which are more than one if it must wait for a core
     */
    record Placement(double slowness, double rounds) {
        static final Placement UNKNOWN = new Placement(1, 1);
    }

    private static final class Member {
        final ClusterNode node;
        int cores;
        int tasks;
        double slowness = 1;
        boolean auditioning;
        boolean wasAsked;
        long due = System.nanoTime();
        long pause = FIRST_PAUSE.toNanos();

        Member(ClusterNode node) {
            this.node = node;
        }

        void postpone() {
            due = System.nanoTime() + pause;
            pause = Math.min(LONGEST_PAUSE.toNanos(), 2 * pause);
        }

        double roundsOfNextTask() {
            return tasks < cores || cores == 0 ? 1 : 1 + 1.0 / cores;
        }

        double promisedCores() {
            if (auditioning && cores == 0) {
                return System.nanoTime() - due < HOPE.toNanos() ? node.<Integer>attribute(NodeSetup.CORES) : 0;
            }
            return slowness > 2 * TOLERATED_SLOWNESS ? cores / slowness : cores;
        }
    }

    Crew(int threads) {
        this.threads = threads;
    }

    synchronized void setPeers(List<ClusterNode> peers) {
        members.keySet().retainAll(Set.copyOf(peers));
        peers.forEach(peer -> members.computeIfAbsent(peer, Member::new));
    }

    /** Those to audition now: no more than the batches can keep busy, and any that got no task for being slow. */
    synchronized List<ClusterNode> callUp(int wantedCores) {
        List<Member> candidates = new ArrayList<>(members.values());
        // So that owners do not all ask the same peers, and data are not loaded by more of them than need be.
        Collections.shuffle(candidates);
        candidates.sort(Comparator.comparing(member -> !member.wasAsked));
        double promised = candidates.stream().mapToDouble(Member::promisedCores).sum();
        List<ClusterNode> called = new ArrayList<>();
        for (Member member : candidates) {
            boolean wanted = member.cores == 0 ? promised < wantedCores : member.slowness > TOLERATED_SLOWNESS;
            if (wanted && !member.auditioning && member.tasks == 0 && System.nanoTime() - member.due >= 0) {
                promised -= member.promisedCores();
                member.auditioning = true;
                member.wasAsked = true;
                member.due = System.nanoTime();
                member.tasks++;
                promised += member.promisedCores();
                called.add(member.node);
            }
        }
        return called;
    }

    /** With no cores, it declined. */
    synchronized void auditioned(ClusterNode node, int cores, double slowness) {
        update(node, member -> {
            member.auditioning = false;
            member.tasks--;
            member.cores = cores;
            member.slowness = slowness;
            member.postpone();
        });
    }

    /** It failed its audition, in a way that asking again soon would not cure. */
    synchronized void turnAway(ClusterNode node, Duration pause) {
        auditioned(node, 0, 1);
        update(node, member -> member.due = System.nanoTime() + pause.toNanos());
    }

    synchronized List<ClusterNode> helpers() {
        return members.values().stream()
                .filter(member -> member.cores > 0)
                .map(member -> member.node)
                .toList();
    }

    synchronized List<ClusterNode> asked() {
        return members.values().stream()
                .filter(member -> member.wasAsked)
                .map(member -> member.node)
                .toList();
    }

    /** This runner's threads and its helpers' cores. */
    synchronized int cores() {
        int cores = threads;
        for (Member member : members.values()) {
            cores += member.cores;
        }
        return cores;
    }

    /**
     * The helpers with a free core that would answer before the rest have got through a backlog of tasks. If there are none,
     * those that can hold a task in reserve, so that they need not wait for messages.
     */
    synchronized Set<ClusterNode> withRoom(int backlog) {
        double rate = threads
                + members.values().stream()
                        .mapToDouble(member -> member.cores / member.slowness)
                        .sum();
        double timeLeft = (backlog + TOLERATED_SLOWNESS * cores()) / rate;
        Set<ClusterNode> free = withRoom(0, timeLeft);
        return free.isEmpty() ? withRoom(1, timeLeft) : free;
    }

    private Set<ClusterNode> withRoom(int reserve, double timeLeft) {
        return members.values().stream()
                .filter(member -> member.cores > 0 && member.tasks < member.cores + reserve)
                .filter(member -> member.slowness * member.roundsOfNextTask() <= timeLeft)
                .map(member -> member.node)
                .collect(Collectors.toSet());
    }

    synchronized Placement assign(ClusterNode node) {
        Member member = members.get(node);
        if (member == null) {
            return Placement.UNKNOWN;
        }
        Placement placement = new Placement(member.slowness, member.roundsOfNextTask());
        member.tasks++;
        return placement;
    }

    synchronized void unassign(ClusterNode node) {
        update(node, member -> member.tasks--);
    }

    synchronized void answered(ClusterNode node, int cores, double slowness) {
        update(node, member -> {
            member.cores = cores;
            member.slowness = Timings.blend(member.slowness, slowness);
            member.pause = FIRST_PAUSE.toNanos();
            member.due = System.nanoTime() + Duration.ofSeconds(1).toNanos();
        });
    }

    synchronized void rest(ClusterNode node) {
        update(node, member -> {
            if (member.cores > 0) {
                member.cores = 0;
                member.postpone();
            }
        });
    }

    private void update(ClusterNode node, Consumer<Member> change) {
        members.computeIfPresent(node, (any, member) -> {
            change.accept(member);
            return member;
        });
    }
}
