package dev.tstar.journal;

/** When a batch in the embedded journal counts as committed. */
public enum Durability {
    /** Once it is synced to the disk. It survives a power cut. */
    DISK,
    /** Once the operating system has it. It survives a killed process. */
    OS
}
