{"Hello $name"} {"Hello `$user.name`!"} {"{$count + 1} items"} {'no $name here'} {"tab\there"}
