-- Database::install() then sets the passwords, and turns each week from "so many weeks ago" into its id.

INSERT INTO users (id, login, name, email, role, manager_id) VALUES
    (1, 'manager', 'Manager', 'manager@widget-world.example', 'manager', NULL),
    (2, 'sales', 'Sales person', 'sales@widget-world.example', 'sales', 1),
    (3, 'accountant', 'Accountant', 'accountant@widget-world.example', 'accountant', NULL);

INSERT INTO reports (author_id, week, headline) VALUES
    (2, '1', 'The boatyard doubled its order'),
    (2, '2', 'Samples out, first orders in'),
    (2, '3', 'A week of first calls');

INSERT INTO visits (author_id, week, day, customer, notes, orders, expenses) VALUES
    (2, '1', 1, 'Harbor boatyard', 'Wants brass widgets on every hull', 480000, 4250),
    (2, '1', 3, 'Corner hardware store', 'Restocked the counter display', 62550, 1200),
    (2, '1', 4, 'Tool & die works', 'Quote for left-handed widgets', 0, 6875),
    (2, '2', 2, 'Harbor boatyard', 'Trial order after the salt test', 240000, 3900),
    (2, '2', 5, 'Bicycle factory', 'Left a box of samples', 0, 2150),
    (2, '3', 1, 'Corner hardware store', 'Opened an account', 35000, 950),
    (2, '3', 4, 'Harbor boatyard', 'Asked how brass stands up to salt', 0, 4100);

INSERT INTO widgets (code, name, price) VALUES
    ('W-100', 'Standard widget', 450),
    ('W-110', 'Left-handed widget', 525),
    ('W-200', 'Brass marine widget', 1200),
    ('W-300', 'Heavy-duty widget, 3/4"', 2875),
    ('W-900', 'Widget press & die set', 129900);
