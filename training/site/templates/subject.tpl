Fees for {$member.team.name}, due in {$due} days
