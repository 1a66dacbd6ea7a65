package dev.posterra.runner.grid;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.density.Batch;
import dev.posterra.density.BatchSum;
import dev.posterra.density.LikelihoodParts;
import dev.posterra.density.PartResult;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.Stream;
import org.apache.ignite.cluster.ClusterNode;
import org.junit.jupiter.api.Test;

/** Who gets a task, and how many may be out. */
class CrewTest {
    private final Crew crew = new Crew(1);

    /** It has two cores. */
    private static ClusterNode node() {
        return (ClusterNode) Proxy.newProxyInstance(
                CrewTest.class.getClassLoader(),
                new Class<?>[] {ClusterNode.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "equals" -> self == arguments[0];
                    case "toString" -> "node";
                    default -> 2;
                });
    }

    @Test
    void noMorePeersAreAskedThanABatchCanKeepBusy() {
        crew.setPeers(Stream.generate(CrewTest::node).limit(10).toList());
        List<ClusterNode> asked = crew.callUp(5);
        assertThat(asked).hasSize(3);
        assertThat(crew.callUp(5)).isEmpty();

        crew.auditioned(asked.get(0), 0, 1);
        assertThat(crew.callUp(5)).hasSize(1);
    }

    @Test
    void aSlowHelperGetsNoneOfTheLastTasksAndNoHelperMoreThanOneInReserve() {
        ClusterNode quick = node();
        ClusterNode slow = node();
        crew.setPeers(List.of(quick, slow));
        assertThat(crew.callUp(100)).hasSize(2);
        crew.auditioned(quick, 2, 1.2);
        crew.auditioned(slow, 1, 5);

        assertThat(crew.withRoom(3)).containsExactly(quick);
        assertThat(crew.withRoom(20)).containsExactlyInAnyOrder(quick, slow);
        crew.assign(quick);
        assertThat(crew.withRoom(3)).containsExactly(quick);
        crew.assign(quick);
        assertThat(crew.withRoom(20)).containsExactly(slow);
        crew.assign(slow);

        assertThat(crew.withRoom(0)).isEmpty();
        assertThat(crew.withRoom(20)).containsExactly(quick);
        assertThat(crew.assign(quick).rounds()).isEqualTo(1.5);
        assertThat(crew.withRoom(20)).isEmpty();
    }

    @Test
    void noTaskGoesOutMoreThanAWindowAheadOfTheSum() {
        BatchSum sum = new BatchSum(new LikelihoodParts(new ToyPhysics(() -> 0), ToyPhysics.noise()));
        sum.begin(Batch.ofValues(4, ToyPhysics.SIZE + 1));
        Board board = new Board(sum, 1, () -> 3);
        for (int task = 0; task < 3; task++) {
            assertThat(board.takeForHelper()).isEqualTo(task);
        }
        assertThat(board.solved(1, new PartResult(0))).isTrue();
        assertThat(board.takeForHelper()).isEqualTo(Board.NONE);

        board.giveBack(0);
        assertThat(board.takeHere()).isZero();
        board.solvedHere(0, new PartResult(0));
        assertThat(board.solved(0, new PartResult(0))).isFalse();
        assertThat(sum.nextTask()).isEqualTo(2);
        assertThat(board.takeForHelper()).isEqualTo(3);
    }
}
