-- Amounts are in cents.

CREATE TABLE users (
    id            INTEGER PRIMARY KEY,
    login         TEXT NOT NULL UNIQUE COLLATE NOCASE,
    password_hash TEXT NOT NULL DEFAULT '',
    name          TEXT NOT NULL,
    email         TEXT NOT NULL,
    role          TEXT NOT NULL CHECK (role IN ('sales', 'manager', 'accountant')),
    manager_id    INTEGER REFERENCES users,
    CHECK (role <> 'sales' OR manager_id IS NOT NULL)
);

CREATE TABLE reports (
    author_id INTEGER NOT NULL REFERENCES users,
    week      TEXT NOT NULL,
    headline  TEXT NOT NULL,
    PRIMARY KEY (author_id, week)
);

CREATE TABLE visits (
    id        INTEGER PRIMARY KEY,
    author_id INTEGER NOT NULL,
    week      TEXT NOT NULL,
    day       INTEGER NOT NULL CHECK (day BETWEEN 1 AND 7),
    customer  TEXT NOT NULL,
    notes     TEXT NOT NULL,
    orders    INTEGER NOT NULL,
    expenses  INTEGER NOT NULL,
    FOREIGN KEY (author_id, week) REFERENCES reports ON UPDATE CASCADE ON DELETE CASCADE
);

CREATE INDEX visits_by_report ON visits (author_id, week);

CREATE TABLE widgets (
    code  TEXT PRIMARY KEY,
    name  TEXT NOT NULL,
    price INTEGER NOT NULL
);
