package org.tightframe.jobs.delivery;

import org.apache.flink.runtime.throwable.ThrowableAnnotation;
import org.apache.flink.runtime.throwable.ThrowableType;

/** Resuming from this checkpoint would lose records. Restarting from it again cannot help. */
@ThrowableAnnotation(ThrowableType.NonRecoverableError)
public final class UnusableCheckpointException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String fault;

    private UnusableCheckpointException(String fault, String remedy) {
        super("The checkpoint " + fault + ". Nothing is lost: start the job " + remedy
                + ". It will make the missing records and skip those that were committed.");
        this.fault = fault;
    }

    static UnusableCheckpointException aheadOfKafka() {
        return new UnusableCheckpointException(
                "is ahead of Kafka, which aborted its last transaction as it does after a long stop",
                "from an older checkpoint, or from none");
    }

    static UnusableCheckpointException foreign(String topic) {
        return new UnusableCheckpointException(
                "belongs to another topic than this Kafka's " + topic, "without a checkpoint");
    }

    /** What is wrong with it, to follow the words "The checkpoint". */
    public String fault() {
        return fault;
    }
}
