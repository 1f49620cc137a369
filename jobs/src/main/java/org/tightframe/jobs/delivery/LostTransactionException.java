package org.tightframe.jobs.delivery;

import org.apache.flink.runtime.throwable.ThrowableAnnotation;
import org.apache.flink.runtime.throwable.ThrowableType;

/** The checkpoint counts records as written that Kafka does not have. Restarting from it again cannot help. */
@ThrowableAnnotation(ThrowableType.NonRecoverableError)
public final class LostTransactionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    LostTransactionException(String job) {
        super("Kafka aborted the last transaction of the " + job + " job before it was committed, as it does after a"
                + " long stop. Nothing is lost yet: start the job from an older checkpoint, or from none. It will make the"
                + " missing records again and skip those that were committed.");
    }
}
