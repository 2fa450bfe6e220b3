META
key;value
description;GSC funds no part of p, because q now wins the tie by its supporters
num_projects;3
num_votes;4
budget;2
vote_type;cumulative
PROJECTS
project_id;cost
pa;1
pb;1
q;2
VOTES
voter_id;vote;points
1;pa;1
2;pb;1
3;q;1
4;q;1
