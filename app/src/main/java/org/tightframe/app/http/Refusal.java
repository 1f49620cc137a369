package org.tightframe.app.http;

import io.javalin.http.Context;
import java.util.List;
import org.tightframe.core.setup.Finding;

/** A request that is answered with an error status and a message for its sender. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;
    private final Finding finding;

    Refusal(int status, String code, String path, String message) {
        super(message, null, false, false);
        this.status = status;
        finding = new Finding(code, path, message);
    }

    static Refusal notFound(String what) {
        return new Refusal(404, "not-found", "", "The store has no " + what + ".");
    }

    void reply(Context context) {
        Replies.errors(context, status, List.of(finding));
    }
}
