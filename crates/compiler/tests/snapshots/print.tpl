Hello {$name}, {$user.address.city} {$rows[$i]->price}
{$title|escape|truncate:20}
