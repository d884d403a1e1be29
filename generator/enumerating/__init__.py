"""Works out every case and its outcome, and proves that they cover the rules."""
