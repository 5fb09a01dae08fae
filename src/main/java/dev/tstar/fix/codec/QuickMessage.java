package dev.tstar.fix.codec;

import java.time.LocalDateTime;
import quickfix.FieldNotFound;
import quickfix.Message;
import quickfix.UtcTimestampPrecision;

/** A message whose SendingTime(52) a session can stamp and check quickly. Odd times are left to QuickFIX/J. */
public class QuickMessage extends Message {
    private static final long serialVersionUID = 1;

    @Override
    protected final Header newHeader() {
        return new QuickHeader();
    }

    private static final class QuickHeader extends Header {
        private static final long serialVersionUID = 1;

        @Override
        public void setUtcTimeStamp(int tag, LocalDateTime time, UtcTimestampPrecision precision) {
            if (precision == UtcTimestampPrecision.MILLIS) {
                setString(tag, Timestamps.format(time));
            } else {
                super.setUtcTimeStamp(tag, time, precision);
            }
        }

        @Override
        public LocalDateTime getUtcTimeStamp(int tag) throws FieldNotFound {
            LocalDateTime time = Timestamps.parse(getString(tag));
            return time == null ? super.getUtcTimeStamp(tag) : time;
        }
    }
}
