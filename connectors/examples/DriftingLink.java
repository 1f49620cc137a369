import java.util.logging.Level;
import java.util.logging.Logger;
import org.tightframe.connectors.producer.CandidateBuilder;
import org.tightframe.connectors.producer.CandidateProducer;
import org.tightframe.core.setup.Operand;

/**
 * Sends ten measurements of a link whose second state drifts in phase. With `./tightframe up` running:
 *
 * <pre>
 * java -cp '.build/current/lib/*' connectors/examples/DriftingLink.java 127.0.0.1:9092
 * </pre>
 */
public final class DriftingLink {
    private static final double S = Math.sqrt(0.5);

    private DriftingLink() {}

    public static void main(String[] args) {
        // Kafka's client logs through SLF4J, which this class path sends to java.util.logging.
        Logger.getLogger("").setLevel(Level.WARNING);
        try (CandidateProducer producer = CandidateProducer.connect(args.length > 0 ? args[0] : "127.0.0.1:9092")) {
            for (int step = 0; step < 10; step++) {
                producer.send(new CandidateBuilder("step-" + step)
                        .experiment("drifting-link")
                        .priors(0.6, 0.4)
                        .states(equator(Math.PI / 2), equator(-Math.PI / 2 + 0.1 * step))
                        .povm(equator(Math.PI / 2), equator(-Math.PI / 2))
                        .build());
            }
        }
        System.out.println("Kafka acknowledged 10 candidates.");
    }

    /** The qubit (|0> + exp(i phase) |1>) / sqrt(2). */
    private static Operand equator(double phase) {
        return Operand.ket(new double[] {S, S * Math.cos(phase)}, new double[] {0, S * Math.sin(phase)});
    }
}
