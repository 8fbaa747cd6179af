<?php

declare(strict_types=1);

namespace WidgetWorld\Model;

/**
 * @property-read int $id
 * @property-read string $name
 * @property-read string $email
 * @property-read 'sales'|'manager'|'accountant' $role
 * @property-read ?int $managerId Every sales person has one.
 */
final class User extends Record
{
}
