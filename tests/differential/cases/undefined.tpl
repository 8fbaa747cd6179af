[{$missing}] [{$user.missing}] [{$object->missing}] [{$missing|default:"none"}] [{isset($user.missing)}] [{empty($missing)}]
