{$user.name} {$user["tags"][1]} {$key = "name"}{$user.$key} {$object->title} {$object->sizes.0} {$list[$count - 2]}
