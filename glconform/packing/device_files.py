"""The names of the files that the player writes, besides the usual CSV files."""

FOLDER_FORMAT = 1
PLAYER_FILE = "player.json"
CASES_FILE = "cases.txt"
JOURNAL_FILE = "journal.jsonl"
TEXELS_FILE = "texels.bin"
