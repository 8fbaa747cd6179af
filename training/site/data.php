<?php

/** What every page of the site is given. */

declare(strict_types=1);

$event = fn (int $id): object => new class ($id, "Open evening no. $id", ['hall' => 'North', 'seats' => $id % 6]) {
    /** @param array<string, mixed> $details */
    public function __construct(public int $id, public string $title, private array $details)
    {
    }

    public function __get(string $name): mixed
    {
        return $this->details[$name];
    }

    public function starts(): int
    {
        return 1_750_000_000 + $this->id * 90_000;
    }
};
$topic = fn (string $title, array ...$below): array => compact('title', 'below');
$weather = $topic('Weather', $topic('Wind'), $topic('Fog'));
$column = fn (string $type): array => ['type' => $type, 'shown' => 1, 'label' => ucfirst($type)];
$types = ['id' => 'number', 'name' => 'text', 'mail' => 'mail'];
$types += ['active' => 'flag', 'fee' => 'money', 'role' => 'choice'];
$boat = fn (int $id): array => [
    'name' => ['Heron', 'Wind & Tide', 'Möwe'][$id % 3] . " $id",
    'length' => 6.2 + $id % 7,
    'bought' => 1_300_000_000 + $id * 9_000_000,
    'damage' => $id % 8 === 0 ? 'The rudder is loose, and one of the riggers has to be replaced.' : '',
    'crew' => array_slice(['bow', 'two', 'three', 'stroke'], $id % 5),
];

return [
    'title' => 'Rowing & Sailing Club',
    'user' => members(1)[0],
    'section' => 'members',
    'token' => 'c0ffee',
    'messages' => ['Your changes were saved.'],
    'menu' => ['members' => 'Members', 'events' => 'Events', 'boats' => 'Boats & gear', 'wiki' => 'Wiki'],
    'members' => members(60),
    'columns' => array_map($column, $types),
    'roles' => ['member' => 'Member', 'board' => 'Board', 'coach' => 'Coach', 'guest' => 'Guest'],
    'events' => array_map($event, range(1, 30)),
    'boats' => array_map($boat, range(1, 30)),
    'bookings' => array_map(fn (int $id): object => (object) ['crew' => "Crew $id", 'hours' => $id % 5], range(1, 40)),
    'topics' => array_fill(0, 4, $topic('Safety', $weather, $topic('Capsizing'))),
];
